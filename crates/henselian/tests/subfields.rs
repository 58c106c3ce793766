//! Subfields, and the invariants that `describe` gives, against definitions, identities and Galois groups.

use henselian::extensions::Query;
use henselian::{
    Description, ErrorKind, Field, IntermediateField, Method, Options, Polynomial, Ratio, Result,
    SubfieldLattice, to_json,
};
use henselian_algebra::control::{Rng, seeded};
use henselian_permutation::{Group, Permutation};

fn poly(over: &str, text: &str) -> Polynomial {
    over.parse::<Field>().unwrap().polynomial(text).unwrap()
}

fn degrees(lattice: &SubfieldLattice) -> Vec<usize> {
    lattice.iter().map(IntermediateField::degree).collect()
}

/// About `count` of the listed extensions, spread over the list.
fn sample(over: &str, query: Query, count: usize) -> Vec<Polynomial> {
    let listing = over.parse::<Field>().unwrap().extensions(&query, &Options::new()).unwrap();
    let all: Vec<_> = listing.map(|row| row.unwrap().poly().clone()).collect();
    all.iter().step_by(all.len().div_ceil(count)).cloned().collect()
}

/// Fields of every kind: tame and wild, with residue extensions, over towers, and in characteristic p.
fn assorted() -> Vec<Polynomial> {
    [
        sample("Q_2", Query::degree(4), 12),
        sample("Q_2", Query::degree(6), 12),
        sample("Q_3", Query::degree(6), 12),
        sample("Q_3", Query::degree(8), 8),
        sample("Q_5", Query::degree(12), 6),
        sample("Q_4", Query::degree(4).max_disc(8), 6),
        sample("Q_2[a]/(a^2 - 2)", Query::degree(4).max_disc(12), 6),
        sample("F_2((t))", Query::degree(4).max_disc(10), 8),
        sample("F_4((t))", Query::degree(6).max_disc(8), 5),
        sample("F_3((t))", Query::degree(6).max_disc(10), 6),
        sample("Q_2", Query::degree(8).galois(true), 8),
    ]
    .concat()
}

/// Every embedding in `lattice` has the digits that it claims of a root in the field of the exact `f`.
fn assert_embedded(lattice: &SubfieldLattice, f: &Polynomial) -> Result<()> {
    let (base, top) = (f.field(), f.field().adjoin("w", &f.with_variable("w")?)?);
    for field in lattice {
        let digits = field.precision().unwrap();
        let options = Options::new().precision((digits as u64 + 40) * lattice.e() as u64);
        let mut matches = 0;
        for root in &field.poly().over(&top)?.roots_with(&options)? {
            let root = base.polynomial(&root.root().to_string())?.with_variable(f.variable())?;
            let error = (&root - &field.embedding().representative())?;
            matches +=
                usize::from(error.coefficients().all(|c| c.valuation().unwrap().is_none_or(|v| v >= digits)));
        }
        assert_eq!(matches, 1, "{field} in the field of {f} over {base}");
    }
    Ok(())
}

#[test]
fn known_lattices() -> Result<()> {
    for (over, text, expected) in [
        // The groups C2 × C2, C4 × C2, S3 and C18 act regularly.
        ("Q_2", "x^4 + 1", &[2, 2, 2][..]),
        ("Q_2", "x^8 + 1", &[2, 2, 2, 4, 4, 4]),
        ("Q_3", "x^6 + 3", &[2, 3, 3, 3]),
        ("Q_3", "x^18 + x^9 + 1", &[2, 3, 6, 9]),
        // Q_2(√−1, √2, √5) has every quadratic field of Q_2.
        ("Q_2", "x^8 - 24*x^6 + 192*x^4 + 64*x^2 + 576", &[2, 2, 2, 2, 2, 2, 2, 4, 4, 4, 4, 4, 4, 4]),
        ("Q_2", "x^4 + 2*x + 2", &[]),
        ("Q_7", "x^20 - 7", &[2, 4, 5, 10]),
        ("Q_(2^61-1)", "x^6 - (2^61-1)", &[2, 3]),
        ("Q_2", "x^12 + x^3 + 1", &[2, 3, 4, 6]),
        ("F_4((t))", "x^4 + x + 1/t", &[2, 2, 2]),
        ("F_8((t))", "x^8 + x + 1/t", &[2, 2, 2, 2, 2, 2, 2, 4, 4, 4, 4, 4, 4, 4]),
        ("Q_5", "x^7 - 5", &[]),
        ("Q_5", "2*x - 5", &[]),
    ] {
        assert_eq!(degrees(&poly(over, text).subfields()?), expected, "{text} over {over}");
    }
    let lattice = poly("Q_2", "x^12 - 2").subfields()?;
    let contents: Vec<_> = lattice.iter().map(|field| (field.degree(), field.contains())).collect();
    assert_eq!(contents, [(2, &[][..]), (3, &[]), (4, &[0]), (6, &[0, 1])]);
    Ok(())
}

#[test]
fn each_subfield_is_what_it_claims() -> Result<()> {
    for f in assorted() {
        let lattice = f.subfields_with(&Options::new().precision(6))?;
        assert_embedded(&lattice, &f)?;
        for field in &lattice {
            let about = field.poly().describe()?;
            assert_eq!(about.poly(), Some(field.poly()), "{f}");
            assert_eq!(
                (about.e(), about.f(), about.disc_exponent()),
                (field.e(), field.f(), Some(field.disc_exponent()))
            );
            let own = field.poly().subfields()?;
            let listed = field.contains().iter().map(|&i| lattice.subfields()[i].poly());
            assert!(listed.eq(own.iter().map(IntermediateField::poly)), "{field} in the field of {f}");
        }
    }
    Ok(())
}

#[test]
fn the_classes_are_those_that_the_lists_give() -> Result<()> {
    for f in sample("Q_2", Query::degree(8).max_disc(20), 25) {
        let mut found: Vec<_> = f.subfields()?.iter().map(|field| field.poly().to_string()).collect();
        let classes = f.subfield_classes(&Options::new())?;
        let mut listed: Vec<_> =
            classes.iter().flat_map(|(class, copies)| vec![class.poly().to_string(); *copies]).collect();
        found.sort();
        listed.sort();
        assert_eq!(found, listed, "{f}");
    }
    Ok(())
}

#[test]
fn subfields_and_invariants_agree_with_the_galois_group() -> Result<()> {
    for f in assorted() {
        let galois = f.galois_group_with(&Options::new().method(Method::Splitting))?;
        let (lattice, about, n) = (f.subfields()?, f.describe()?, galois.degree());
        let images =
            galois.generators().iter().map(|g| g.images().iter().map(|&point| point as u32 - 1).collect());
        let group = Group::new(n, images.map(|images| Permutation::new(images).unwrap()).collect());

        // The degree of each field, and those of the fields inside it.
        let blocks: Vec<_> =
            group.blocks().into_iter().rev().filter(|block| (2..n).contains(&block.len())).collect();
        let of_block = |block: &Vec<usize>| {
            let larger = blocks
                .iter()
                .filter(|other| other.len() > block.len() && block.iter().all(|point| other.contains(point)));
            (n / block.len(), larger.map(|other| n / other.len()).collect::<Vec<_>>())
        };
        let of_field = |field: &IntermediateField| {
            (
                field.degree(),
                field.contains().iter().map(|&i| lattice.subfields()[i].degree()).collect::<Vec<_>>(),
            )
        };
        let (mut expected, mut found): (Vec<_>, Vec<_>) =
            (blocks.iter().map(of_block).collect(), lattice.iter().map(of_field).collect());
        expected.sort();
        found.sort();
        assert_eq!(found, expected, "{f} over {}", f.field());

        let is_even =
            |g: &Permutation| g.cycles().iter().filter(|cycle| cycle.len() % 2 == 0).count() % 2 == 0;
        assert_eq!(
            about.discriminant_root().unwrap().degree() == Some(1),
            group.generators().iter().all(is_even),
            "{f}"
        );
        assert!(about.visible_slopes().unwrap().iter().all(|slope| galois.slopes().contains(slope)), "{f}");
        let unramified = galois.unramified_degree().to_i128().unwrap() as usize;
        assert!(
            about
                .associated_inertia()
                .unwrap()
                .iter()
                .all(|degree| unramified.is_multiple_of(degree * about.f())),
            "{f}"
        );
    }
    Ok(())
}

#[test]
fn roots_that_generate_no_integers() -> Result<()> {
    for (over, text) in [
        ("Q_2", "x^4 + 256"),
        ("Q_2", "64*x^4 - 2"),
        ("Q_2", "(x - 1)^6 - 2^13"),
        ("Q_3", "3^5*x^6 + 1"),
        ("Q_5", "x^4 - 2/5^6"),
        ("Q_2", "x^8 - 24*x^6 + 192*x^4 + 64*x^2 + 576"),
        ("Q_3[a]/(a^2 + 3)", "a*x^6 + a^3*x^3 + 1"),
        ("F_2((t))", "t^5*x^6 + t^3*x^3 + 1"),
    ] {
        let f = poly(over, text);
        for digits in [1, 12] {
            let lattice = f.subfields_with(&Options::new().precision(digits))?;
            assert!(!lattice.subfields().is_empty(), "{f}");
            assert_embedded(&lattice, &f)?;
        }
    }
    Ok(())
}

#[test]
fn inexact_input_gives_only_the_digits_that_hold() -> Result<()> {
    let mut rng = seeded(1);
    for (p, text) in [
        (2, "x^4 + 1"),
        (2, "x^4 + 16"),
        (2, "8*x^4 - 1"),
        (3, "x^6 + 3"),
        (5, "x^4 - 125"),
        (2, "x^6 + x + 1"),
    ] {
        let (centre, mut accepted) = (Field::padic(p)?.polynomial(text)?, 0);
        for digits in [3, 6, 10, 16, 24] {
            let lattice = match Options::new().input_precision(digits).adopt(&centre)?.subfields() {
                Err(error) if error.kind() == ErrorKind::Precision => continue,
                found => found?,
            };
            let mut error = |i| format!(" + {}*{p}^{digits}*x^{i}", rng.next_u32() % 9);
            let errors: String = (0..lattice.degree()).map(&mut error).collect();
            assert_embedded(&lattice, &centre.field().polynomial(&format!("{text}{errors}"))?)?;
            accepted += 1;
        }
        assert!(accepted > 0, "{text}");
    }
    Ok(())
}

#[test]
fn a_field_past_the_limit_for_canonical_polynomials_still_gets_one() -> Result<()> {
    let f = poly("F_2((t))", "x^6 + t^70*x^3 + t");
    let lattice = f.subfields_with(&Options::new().precision(1))?;
    let found: Vec<_> = lattice.iter().map(|field| (field.degree(), field.is_canonical())).collect();
    assert_eq!(found, [(2, false), (3, true)]);
    assert!(lattice.subfields()[0].poly().is_isomorphic(&poly("F_2((t))", "x^2 + t^70*x + t"))?);
    Ok(())
}

#[test]
fn finite_fields() -> Result<()> {
    for (over, text, expected) in [
        ("F_2", "x^12 + x^3 + 1", &[2, 3, 4, 6][..]),
        ("F_9", "x^4 - a - 1", &[2]),
        ("F_5", "2*x^2 + 1", &[]),
    ] {
        let f = poly(over, text);
        let lattice = f.subfields()?;
        assert_eq!(degrees(&lattice), expected);
        for field in &lattice {
            assert!(field.poly().is_irreducible()? && field.precision().is_none());
            assert!((&field.poly().compose(field.embedding())? % &f)?.is_zero());
        }
    }
    assert_eq!(poly("F_2", "x^12 + x^3 + 1").subfields()?.subfields()[3].contains(), [0, 1]);
    Ok(())
}

#[test]
fn what_has_no_lattice_is_refused() {
    for (over, text, words) in [
        ("Q", "x^4 + 1", "neither"),
        ("Q((t))", "x^4 - t", "neither"),
        ("Q_17", "x^4 + 1", "irreducible"),
        ("F_3", "x^4 + 1", "irreducible"),
        ("F_3", "2", "constant"),
        ("Q_3", "2", "constant"),
        ("F_2((t))", "x^4 + t", "inseparable"),
    ] {
        let error = poly(over, text).subfields().unwrap_err();
        assert!(error.kind() == ErrorKind::Invalid && error.to_string().contains(words), "{error}");
    }
}

#[test]
fn pictures_tell_the_steps_apart() -> Result<()> {
    // The legend has one line of each kind.
    let kinds = |text: &str| {
        let svg = poly("Q_2", text).subfields().unwrap().svg();
        ["2 4", "9 4", "none"]
            .map(|dashes| svg.matches(&format!("stroke-dasharray=\"{dashes}\"")).count() > 1)
    };
    assert_eq!(kinds("x^4 + x + 1"), [true, false, false]);
    assert_eq!(kinds("x^6 + 4*x^3 + 2"), [false, true, true]);
    assert_eq!(kinds("x^6 + 108"), [true, true, false]);
    let svg = poly("Q_2", "x^12 - 2").describe()?.svg();
    assert!(
        ["slope -12", "slope -6", "slope 0", "slope 1/3", "slope 1/12"]
            .iter()
            .all(|label| svg.contains(label))
    );
    Ok(())
}

fn residue_characteristic(f: &Polynomial) -> usize {
    f.field().prime().unwrap().to_i128().unwrap() as usize
}

/// The visible slopes are those above 1 of the lower hull of the points (degree, discriminant exponent) of the subfields.
#[test]
fn slopes_come_from_the_subfields() -> Result<()> {
    for f in assorted() {
        let lattice = f.subfields()?;
        let mut points: Vec<_> =
            lattice.iter().map(|field| (field.degree(), field.disc_exponent() as i64)).collect();
        points.push((lattice.degree(), lattice.disc_exponent() as i64));
        let (mut at, mut slopes) = ((1, 0), Vec::new());
        while at.0 < lattice.degree() {
            let slope = |to: &(usize, i64)| Ratio::new(to.1 - at.1, (to.0 - at.0) as i64).unwrap();
            let next = *points.iter().rev().filter(|to| to.0 > at.0).min_by_key(|to| slope(to)).unwrap();
            if slope(&next) > Ratio::new(1, 1)? {
                slopes.extend(vec![slope(&next); (next.0 / at.0).ilog(residue_characteristic(&f)) as usize]);
            }
            at = next;
        }
        assert_eq!(f.describe()?.visible_slopes(), Some(&slopes[..]), "{f}");
    }
    Ok(())
}

/// The index i_j is the least height of the ramification polynomial at a degree up to p^j, and the residual
/// polynomials hold its leading digits.
#[test]
fn indices_and_residual_polynomials_come_from_the_ramification_polynomial() -> Result<()> {
    for f in assorted() {
        let about = f.describe()?;
        let (eisenstein, p) = (about.eisenstein(), residue_characteristic(&f));
        if about.e() == 1 {
            assert_eq!(
                (about.indices_of_inseparability(), about.residual_polynomials()),
                (Some(&[0][..]), Some(&[][..]))
            );
            continue;
        }
        let top = eisenstein.field().adjoin("w", &eisenstein.with_variable("w")?)?;
        let (root, moved) = (top.generator()?, eisenstein.over(&top)?.compose(&top.polynomial("w*x + w")?)?);
        let scaled = |j: usize, height: i64| moved.coefficient(j).div(&root.pow(about.e() as i64 + height)?);
        for (j, &index) in about.indices_of_inseparability().unwrap().iter().enumerate() {
            let heights = (1..=p.pow(j as u32)).filter_map(|i| scaled(i, 0).unwrap().valuation().unwrap());
            assert_eq!(heights.min(), Some(index as i64), "{f}");
        }
        let sides = about.ramification_polygon().windows(2).rev();
        assert_eq!(sides.len(), about.residual_polynomials().unwrap().len());
        for (side, residual) in sides.zip(about.residual_polynomials().unwrap()) {
            let steps = residual.degree().unwrap();
            let (run, drop) = ((side[1].0 - side[0].0) / steps, (side[0].1 - side[1].1) / steps as i64);
            for (k, digit) in residual.over(&top)?.coefficients().enumerate() {
                let error = scaled(side[0].0 + k * run, side[0].1 - k as i64 * drop)?.sub(&digit)?;
                assert!(error.valuation()?.is_none_or(|v| v > 0), "{f}");
            }
        }
    }
    // The cube roots of unity are not in F_2, and the differences of the roots of this quartic need F_4 too.
    assert_eq!(poly("Q_2", "x^6 - 2").describe()?.associated_inertia(), Some(&[2, 1][..]));
    assert_eq!(poly("Q_2", "x^4 + 2*x^3 + 2").describe()?.associated_inertia(), Some(&[2][..]));
    Ok(())
}

#[test]
fn roots_of_unity_are_counted() -> Result<()> {
    for (over, text, count) in [
        ("Q_2", "x - 1", 2),
        ("Q_2", "x^16 + 1", 32),
        ("Q_2", "x^16 - 2", 2),
        ("Q_4", "x^4 + 1", 24),
        ("Q_3", "x^18 + x^9 + 1", 54),
        ("Q_3", "x^6 + 3", 6),
        ("Q_3", "x^2 - 3", 2),
        ("Q_9", "x^2 - 3", 24),
        ("Q_7", "x^6 + 7", 42),
        ("Q_2[a]/(a^2 - 2)", "x^2 + 1", 8),
        ("F_3((t))", "x^2 + t", 2),
        ("F_4((t))", "x^2 + t", 3),
    ] {
        assert_eq!(poly(over, text).describe()?.roots_of_unity(), Some(&count.into()), "{text} over {over}");
    }
    Ok(())
}

/// The field of the discriminant's root splits the quadratic `resolvent`.
fn assert_discriminant_root(f: &Polynomial, resolvent: &Polynomial) -> Result<()> {
    let expected = match resolvent.is_irreducible()? {
        true => resolvent.describe()?.poly().unwrap().clone(),
        false => f.field().variable("x")?,
    };
    assert_eq!(f.describe()?.discriminant_root(), Some(&expected), "{f} over {}", f.field());
    Ok(())
}

#[test]
fn the_discriminant_has_its_root_where_it_is_said_to() -> Result<()> {
    let odd_degrees = [sample("Q_2", Query::degree(9), 5), sample("Q_3", Query::degree(9).max_disc(12), 10)];
    for f in assorted().iter().chain(&odd_degrees.concat()).filter(|f| f.field().characteristic() != 2.into())
    {
        assert_discriminant_root(f, &f.field().polynomial(&format!("x^2 - ({})", f.discriminant()?))?)?;
    }
    // In characteristic 2, the quadratic resolvent of the cubic resolvent y³ + b·y² + q·y + r of a quartic.
    for f in [
        sample("F_2((t))", Query::degree(4).max_disc(14), 40),
        sample("F_4((t))", Query::degree(4).max_disc(8), 20),
    ]
    .concat()
    {
        let [d, c, b, a] = [0, 1, 2, 3].map(|i| format!("({})", f.coefficient(i)));
        let (q, r) = (format!("({a}*{c})"), format!("({a}^2*{d} + {c}^2)"));
        assert_discriminant_root(
            &f,
            &f.field().polynomial(&format!("x^2 + ({b}*{q} + {r})*x + {b}^3*{r} + {q}^3 + {r}^2"))?,
        )?;
    }
    Ok(())
}

#[test]
fn inseparable_and_stored_descriptions() -> Result<()> {
    let about = poly("F_2((t))", "x^4 + t*x^2 + t").describe()?;
    assert!(
        about.visible_slopes().is_none()
            && about.discriminant_root().is_none()
            && about.svg().contains("inseparable")
    );

    let json = to_json(&poly("Q_2", "x^6 + 4*x^3 + 12").describe()?)?;
    assert_eq!(to_json(&Description::from_json(&json)?)?, json);
    let earlier = format!("{}}}", &json[..json.find(",\"visible_slopes\"").unwrap()]);
    assert!(Description::from_json(&earlier)?.roots_of_unity().is_none());
    Ok(())
}
