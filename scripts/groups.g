# Prints the groups from which scripts/group-table makes crates/permutation/src/naming/table.txt.
# The fields of a line are separated by tabs, and a group is given by the images of its generators.
#
#   degree      n  count                                  the number of transitive groups
#   transitive  n  k  order  primes  name  generators     each solvable group nTk with n < 24
#   small       name  generators                          each group of order less than 128
#   alias       name  usual name
#   end
#
# The primes are those of TEST_PRIMES for which the group is a candidate; 29 stands for all larger ones.

SetPrintFormattingStatus("*stdout*", false);
MAX_DEGREE := 23;
SMALL_ORDER := 127;
TEST_PRIMES := [2, 3, 5, 7, 11, 13, 17, 19, 23, 29];

PrintLine := function(fields)
    Print(JoinStringsWithSeparator(List(fields, String), "\t"), "\n");
end;

Spelled := function(generators, degree)
    local images;
    images := List(Concatenation(generators, [()]), g -> JoinStringsWithSeparator(ListPerm(g, degree) - 1, ","));
    return JoinStringsWithSeparator(images, " ");
end;

AsPc := G -> Image(IsomorphismPcGroup(G));

# Whether G/O_p(G) has a cyclic normal subgroup of order prime to p with a cyclic quotient.
IsCandidate := function(G, p)
    local Q;
    if Size(G) mod p = 0 then Q := G / PCore(G, p); else Q := G; fi;
    if not IsCyclic(DerivedSubgroup(Q)) or Length(AbelianInvariants(Q)) > 2 * Length(PrimeDivisors(Size(Q))) then
        return false;
    fi;
    return ForAny(List(ConjugacyClasses(Q), c -> Subgroup(Q, [Representative(c)])),
        N -> Size(N) mod p <> 0 and IsNormal(Q, N) and IsCyclic(Q / N));
end;

CandidatePrimes := function(G)
    local isTame;
    isTame := IsCandidate(G, Last(TEST_PRIMES));
    return Filtered(TEST_PRIMES, p -> (Size(G) mod p <> 0 and isTame) or (Size(G) mod p = 0 and IsCandidate(G, p)));
end;

transitive := [];
for n in [2 .. MAX_DEGREE] do
    for k in [1 .. NrTransitiveGroups(n)] do
        G := TransitiveGroup(n, k);
        if IsSolvableGroup(G) then
            pc := AsPc(G);
            Add(transitive, rec(n := n, k := k, generators := GeneratorsOfGroup(G), group := pc,
                primes := CandidatePrimes(pc)));
        fi;
    od;
od;
orders := Union([1 .. SMALL_ORDER], List(Filtered(transitive, t -> t.primes <> []), t -> Size(t.group)));

############################################################################################################
# Names. The first one that a group is given is its usual name, and the later ones are aliases.

HasId := order -> ID_AVAILABLE(order) <> fail;

# Groups too large for IdGroup are compared by invariants, and then by a search for an isomorphism.
Series := G -> [Size(G), AbelianInvariants(G), List(DerivedSeries(G), Size), List(LowerCentralSeries(G), Size)];

# An invariant of each element, in the order of Elements(G).
DeclareAttribute("Colours", IsGroup);
InstallMethod(Colours, [IsGroup], function(G)
    local elements, roots, colours, class, g, colour;
    elements := Elements(G);
    roots := ListWithIdenticalEntries(Size(G), 0);
    for g in List(elements, g -> PositionSorted(elements, g ^ 2)) do roots[g] := roots[g] + 1; od;
    colours := [];
    for class in ConjugacyClasses(G) do
        g := Representative(class);
        colour := [Size(class), Order(g), roots[PositionSorted(elements, g)], roots[PositionSorted(elements, g ^ 2)],
            Number(LowerCentralSeries(G), N -> g in N)];
        for g in AsList(class) do colours[PositionSorted(elements, g)] := colour; od;
    od;
    return colours;
end);
Colour := {G, g} -> Colours(G)[PositionSorted(Elements(G), g)];

# Tries random images of the right colours, which is much faster than IsomorphismGroups where it succeeds.
AreIsomorphic := function(G, H)
    local generators, Words, Spans, Extends;
    if Series(G) <> Series(H) or Collected(Colours(G)) <> Collected(Colours(H)) then return false; fi;
    generators := MinimalGeneratingSet(G);
    Words := {earlier, g} -> Concatenation(List(earlier, h -> [g * h, g / h, g * h ^ 2, g ^ 2 * h, Comm(g, h)]));
    Spans := {group, subgroup} -> [Size(subgroup), Size(ClosureGroup(FrattiniSubgroup(group), subgroup))];
    Extends := function(images)
        local i, source, colour, colours, tries, h, target;
        i := Length(images) + 1;
        if i > Length(generators) then return true; fi;
        source := Subgroup(G, generators{[1 .. i]});
        colour := Colour(G, generators[i]);
        colours := List(Words(generators{[1 .. i - 1]}, generators[i]), g -> Colour(G, g));
        tries := 0;
        for h in Shuffle(Elements(H){Positions(Colours(H), colour)}) do
            if List(Words(images, h), g -> Colour(H, g)) <> colours then continue; fi;
            target := Subgroup(H, Concatenation(images, [h]));
            if Spans(G, source) <> Spans(H, target) then continue; fi;
            if GroupHomomorphismByImages(source, target) <> fail and Extends(GeneratorsOfGroup(target)) then
                return true;
            fi;
            tries := tries + 1;
            if tries = 4 then break; fi;
        od;
        return false;
    end;
    return ForAny([1 .. 100], try -> Extends([])) or IsomorphismGroups(G, H) <> fail;
end;

byId := NewDictionary([1, 1], true);
large := [];
aliases := [];

Known := function(G)
    local entry;
    if HasId(Size(G)) then return LookupDictionary(byId, IdGroup(G)); fi;
    entry := First(large, entry -> Size(entry.group) = Size(G) and AreIsomorphic(entry.group, G));
    if entry = fail then return fail; fi;
    return entry.name;
end;

Joined := function(names)
    local parts, name, count;
    parts := [];
    for name in DuplicateFreeList(names) do
        count := Number(names, other -> other = name);
        if Length(names) > 1 and (':' in name or ' ' in name or 'o' in name) then
            name := Concatenation("(", name, ")");
        fi;
        if count > 1 then name := Concatenation(name, "^", String(count)); fi;
        Add(parts, name);
    od;
    return JoinStringsWithSeparator(parts, "x");
end;

Named := function(prefix, number) return Concatenation(prefix, String(number)); end;

# The names of the invariant factors, the largest first.
CyclicFactors := function(primePowers)
    return List(Reversed(Filtered(ElementaryDivisorsMat(DiagonalMat(Concatenation([1], primePowers))), d -> d > 1)),
        d -> Named("C", d));
end;

NameOf := function(G)
    local name, factors, names;
    if IsTrivial(G) then return "C1"; fi;
    if IsAbelian(G) then return Joined(CyclicFactors(AbelianInvariants(G))); fi;
    name := Known(G);
    if name <> fail then return name; fi;
    factors := ShallowCopy(DirectFactorsOfGroup(G));
    if Length(factors) = 1 then return fail; fi;
    names := List(Filtered(factors, F -> not IsAbelian(F)), F -> [Size(F), Known(F)]);
    if ForAny(names, pair -> pair[2] = fail) then return fail; fi;
    Sort(names);
    return Joined(Concatenation(
        CyclicFactors(Concatenation(List(Filtered(factors, IsAbelian), AbelianInvariants))),
        List(names, pair -> pair[2])));
end;

# The name of a part of a wreath or semidirect product.
Part := function(G)
    local name;
    name := NameOf(AsPc(G));
    if ':' in name or 'x' in name then return Concatenation("(", name, ")"); fi;
    return name;
end;

Christen := function(name, G)
    local usual;
    if not Size(G) in orders then return; fi;
    G := AsPc(G);
    usual := NameOf(G);
    if usual <> fail then
        if usual <> name then AddSet(aliases, [name, usual]); fi;
    elif HasId(Size(G)) then
        AddDictionary(byId, IdGroup(G), name);
    else
        Add(large, rec(name := name, group := G));
    fi;
end;

# The group of x -> ax + b modulo n, for the powers a of `unit`.
Affine := function(n, unit)
    return Group(PermList(List([1 .. n], x -> x mod n + 1)), PermList(List([0 .. n - 1], x -> unit * x mod n + 1)));
end;
Frobenius := p -> Affine(p, PrimitiveRootMod(p));
Cyclic := n -> CyclicGroup(IsPermGroup, n);
Dihedral := n -> Affine(n, -1);

Christen("S3", SymmetricGroup(3));
Christen("A4", AlternatingGroup(4));
Christen("S4", SymmetricGroup(4));
for n in [4 .. QuoInt(SMALL_ORDER, 2)] do AddDictionary(byId, IdGroup(Dihedral(n)), Named("D", n)); od;
for p in Filtered([5 .. MAX_DEGREE], IsPrime) do Christen(Named("F", p), Frobenius(p)); od;
for n in [8, 16, 32, 64] do Christen(Named("Q", n), QuaternionGroup(n)); od;
for n in [8, 16, 32] do
    Christen(Named("SD", 2 * n), Affine(n, n / 2 - 1));
    Christen(Named("OD", 2 * n), Affine(n, n / 2 + 1));
od;
for n in [2 .. QuoInt(SMALL_ORDER, 4)] do Christen(Named("Dic", n), DicyclicGroup(4 * n)); od;
for p in [3, 5, 7] do Christen(Named("He", p), ExtraspecialGroup(p ^ 3, p)); od;
Christen("SL(2,3)", SL(2, 3));
Christen("GL(2,3)", GL(2, 3));
# The binary octahedral group, and the central products of D4.
Christen("CSU(2,3)", Normalizer(SL(2, 7),
    First(List(ConjugacyClassesSubgroups(SylowSubgroup(SL(2, 7), 2)), Representative), H -> IdGroup(H) = [8, 4])));
Christen("C4oD4", Group([[0, 1], [1, 0]], [[1, 0], [0, -1]], E(4) * IdentityMat(2)));
Christen("D4oD4", ExtraspecialGroup(32, "+"));
Christen("D4oQ8", ExtraspecialGroup(32, "-"));

Regular := G -> Action(G, AsList(G), OnRight);
# These are the parts of wreath and semidirect products, each in its transitive action of least degree.
parts := Concatenation(
    List([2 .. 11], Cyclic), List([3 .. 11], Dihedral), List([5, 7, 11], Frobenius),
    List([[2, 2], [2, 2, 2], [4, 2], [3, 3]], invariants -> Regular(AbelianGroup(invariants))),
    [AlternatingGroup(4), SymmetricGroup(4), Regular(QuaternionGroup(8))]);
SortBy(parts, G -> [Size(G), NrMovedPoints(G)]);

# A wreath product is named if its action on pairs is among the candidates, and if it has no name as a direct
# product. Of its forms, that with the least top group is usual.
wreaths := [];
for B in parts do
    for A in Filtered(parts, A -> NrMovedPoints(A) * NrMovedPoints(B) <= MAX_DEGREE) do
        G := AsPc(WreathProduct(A, B));
        if ForAny(PrimeDivisors(Size(G)), p -> IsCandidate(G, p)) then
            Add(wreaths, [Concatenation(Part(A), " wr ", Part(B)), G]);
        fi;
    od;
od;
IsIndecomposable := G -> Length(DirectFactorsOfGroup(G)) = 1;
for pair in Filtered(wreaths, pair -> IsIndecomposable(pair[2])) do Christen(pair[1], pair[2]); od;

# N:H is a product in which H acts faithfully, or at least not trivially if no action is faithful. It is named if
# there is just one, or just one that is neither a direct product nor dihedral.
Semidirect := function(N, H)
    local automorphisms, nice, actions, products;
    if not Size(N) * Size(H) in orders or not HasId(Size(N) * Size(H)) then return; fi;
    automorphisms := AutomorphismGroup(N);
    nice := IsomorphismPermGroup(automorphisms);
    if IsCyclic(H) then
        actions := List(Filtered(List(ConjugacyClasses(Image(nice)), Representative), a -> Size(H) mod Order(a) = 0),
            a -> GroupHomomorphismByImages(H, Image(nice), MinimalGeneratingSet(H), [a]));
    else
        actions := AllHomomorphismClasses(H, Image(nice));
    fi;
    actions := Filtered(actions, action -> not IsTrivial(Image(action)));
    if ForAny(actions, IsInjective) then actions := Filtered(actions, IsInjective); fi;
    products := Set(actions, action -> IdGroup(SemidirectProduct(H, GroupHomomorphismByImagesNC(H, automorphisms,
        GeneratorsOfGroup(H), List(GeneratorsOfGroup(H), h -> PreImagesRepresentative(nice, Image(action, h)))), N)));
    products := List(products, SmallGroup);
    if Length(products) > 1 then
        products := Filtered(products, G -> IsIndecomposable(G) and not IsDihedralGroup(G));
    fi;
    if Length(products) = 1 and (IsIndecomposable(products[1]) or NameOf(products[1]) <> fail) then
        Christen(Concatenation(Part(N), ":", Part(H)), products[1]);
    fi;
end;

cyclic := List([3 .. QuoInt(SMALL_ORDER, 2)], CyclicGroup);
homocyclic := List([[2, 2], [2, 2, 2], [3, 3], [2, 2, 2, 2], [4, 4], [5, 5], [3, 3, 3]], AbelianGroup);
for N in Concatenation(cyclic, homocyclic) do
    for m in Filtered([2 .. 32], m -> Size(N) * m <= SMALL_ORDER or not IsCyclic(N) or Size(N) <= MAX_DEGREE) do
        if m <= 16 or IsCyclic(N) then Semidirect(N, CyclicGroup(m)); fi;
    od;
od;
for H in Concatenation(Filtered(parts, H -> not IsCyclic(H) and NrMovedPoints(H) <= 5),
        [QuaternionGroup(8), Affine(7, 2), Affine(8, 3)]) do
    for N in Concatenation(cyclic{[1 .. 7]}, homocyclic) do
        if IsCyclic(N) or Size(AutomorphismGroup(N)) mod Size(H) = 0 then Semidirect(N, AsPc(H)); fi;
    od;
od;
for pair in Filtered(wreaths, pair -> not IsIndecomposable(pair[2])) do Christen(pair[1], pair[2]); od;

############################################################################################################

Shown := function(name) if name = fail then return ""; else return name; fi; end;

PrintLine(["degree", 1, 1]);
for n in [2 .. MAX_DEGREE] do PrintLine(["degree", n, NrTransitiveGroups(n)]); od;
PrintLine(["transitive", 1, 1, 1, JoinStringsWithSeparator(TEST_PRIMES, ","), "C1", "0"]);
for t in transitive do
    if t.primes = [] then name := fail; else name := NameOf(t.group); fi;
    PrintLine(["transitive", t.n, t.k, Size(t.group), JoinStringsWithSeparator(t.primes, ","), Shown(name),
        Spelled(t.generators, t.n)]);
    # Its elements and classes take much memory.
    Unbind(t.group);
od;
for order in [1 .. SMALL_ORDER] do
    for G in AllSmallGroups(order) do
        PrintLine(["small", Shown(NameOf(G)), Spelled(GeneratorsOfGroup(Regular(G)), order)]);
    od;
od;
for pair in aliases do PrintLine(["alias", pair[1], pair[2]]); od;
PrintLine(["end"]);
QUIT;
