//! Multiplies random polynomials modulo a word, for the benchmark. Each line of the file that is named
//! holds a modulus, a length and a number of products, and gives the value of the product at 1.

use std::hint::black_box;

use henselian_algebra::{Ring, ZnWord};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    for line in std::fs::read_to_string(std::env::args().nth(1).ok_or("name a file")?)?.lines() {
        let numbers = line.split(' ').map(str::parse).collect::<Result<Vec<u64>, _>>()?;
        let [modulus, len, count] = numbers[..] else { return Err("expected three numbers".into()) };
        let ring = ZnWord::new(modulus);
        let polys = ring.polys();
        let [f, g] = [3, 5].map(|base| {
            polys.poly(
                std::iter::successors(Some(1), |c| Some(ring.mul(c, &base))).take(len as usize).collect(),
            )
        });
        (1..count).for_each(|_| drop(black_box(polys.mul(black_box(&f), &g))));
        println!("{}", polys.eval(&polys.mul(&f, &g), &1));
    }
    Ok(())
}
