using OnOffQp.Kernels.Formulas;
using static OnOffQp.Kernels.Arithmetic;

namespace OnOffQp.Generators.Kernels;

/// <summary>Unrolls the runtime's formulas into a struct that holds only what one block's shape needs.</summary>
internal static class KernelEmitter
{
    // A namespace of its own, with the directives inside, so that no name of the user's can shadow one that the kernel uses.
    private const string Opening = """
        namespace OnOffQp.Generated
        {
            using global::System.Numerics;
            using global::System.Runtime.CompilerServices;
            using global::OnOffQp.Kernels;
            using static global::OnOffQp.Kernels.Affine;
        """;

    private const string Inline = "[MethodImpl(MethodImplOptions.AggressiveInlining)]";

    /// <summary>The expression that hands the kernel to the runtime, for use in the same file.</summary>
    public static string Instance(string structName) => $"global::OnOffQp.Kernels.BlockKernel.Of<global::OnOffQp.Generated.{structName}>()";

    /// <summary>A namespace block that holds the kernel as a file-local struct, with "\n" between lines.</summary>
    public static string Emit(KernelShape shape, string structName)
    {
        var sets = SetsOf(shape).ToList();
        var withCones = sets.Where(entry => entry.Kind != "Natural").ToList();
        string[][] members =
        [
            Known(shape),
            PriceSingle(KnownNumbers.AtAnyScale(shape)),
            sets.Any(entry => entry.Kind is "Hull" or "SharedSwitch") ? PricePair(KnownNumbers.AtAnyScale(shape)) : [],
            Dispatch("Relax", sets),
            withCones.Count > 0 ? Dispatch("Separate", withCones) : [],
            .. sets.Select(entry => Relax(entry.Kind, entry.Set)),
            .. withCones.Select(entry => Separate(entry.Kind, entry.Set)),
        ];
        var body = members.Where(lines => lines.Length > 0).Select(lines => string.Join("\n", Indented(Indented(lines))));
        return $"{Opening}\n\n    file readonly struct {structName} : IBlockKernel\n    {{\n{string.Join("\n\n", body)}\n    }}\n}}\n";
    }

    private static IEnumerable<(string Kind, RelaxedSet Set)> SetsOf(KernelShape shape)
    {
        yield return ("Natural", RelaxedSets.Natural(KnownNumbers.AtAnyScale(shape)));
        if (shape.Relaxation == KernelRelaxation.Natural)
            yield break;

        // A pair with one switch off is a single, so every stronger relaxation needs the perspective too.
        yield return ("Perspective", RelaxedSets.Perspective(KnownNumbers.AtAnyScale(shape)));
        if (shape.Relaxation == KernelRelaxation.Perspective)
            yield break;

        var pair = KnownNumbers.AsWritten(shape);
        if (shape.Pairs is KernelPairs.SharedSwitch or KernelPairs.Mixed)
            yield return ("SharedSwitch", RelaxedSets.SharedSwitch(pair));
        if (shape.Pairs is KernelPairs.OwnSwitches or KernelPairs.Mixed)
            yield return shape.Relaxation == KernelRelaxation.Conic ? ("Conic", RelaxedSets.Conic(pair)) : ("Hull", RelaxedSets.Hull(pair));
    }

    private static string[] Known(KernelShape shape)
    {
        var pair = KnownNumbers.AsWritten(shape);
        return
        [
            "// B11, B12, B22 and each variable's bounds when on, as far as they are compiled in. Other pieces go to the general kernel.",
            .. shape.Cost is null ? [] : DescribeFactor(pair, shape.Relaxation),
            "public static Pair Known => new(",
            $"    new({Numbers(pair.Cost.B11, pair.Cost.B12, pair.Cost.B22)}), {Numbers(pair.Lower1, pair.Upper1, pair.Lower2, pair.Upper2)});",
        ];
    }

    private static IEnumerable<string> DescribeFactor(Pair pair, KernelRelaxation relaxation)
    {
        var (l11, l21, l22) = RelaxedSets.Cholesky(pair);
        yield return $"// B = LL' with L11, L21, L22 = {Numbers(l11, l21, l22)}.";
        var (kappa, nu) = RelaxedSets.Lifting(l11, l21, pair);
        if (relaxation != KernelRelaxation.Conic || kappa.Value is null || nu.Value is null)
            yield break;

        var paperCase = l21.Value > 0 ? "a12 < 0" : l21.Value == 0 || kappa.Value <= nu.Value ? "0 ≤ a12 ≤ a22" : "a12 > a22";
        yield return $"// The paper's case {paperCase}, with κ, ν = {Numbers(kappa, nu)}.";
    }

    private static string Numbers(params Symbol[] symbols) =>
        string.Join(", ", symbols.Select(symbol => MethodBody.Literal(symbol.Value ?? double.NaN)));

    private static string[] PriceSingle(Pair pair)
    {
        var (lower, upper) = (pair.Lower1.Value ?? Symbol.Input("lower"), pair.Upper1.Value ?? Symbol.Input("upper"));
        var (price, point) = Prices.OfSingle(Symbol.Input("weight"), Symbol.Input("reach"), lower, upper, Symbol.Input("slope"));
        var body = new MethodBody(isVector: true);
        body.Add($"return ({body.Print(price, point)});");
        return Method(
            body,
            $"// {Prices.SingleFormula}.",
            Inline,
            "public static (Vector<double> Price, Vector<double> Point) PriceSingle(",
            "    Vector<double> weight, Vector<double> reach, Vector<double> lower, Vector<double> upper, Vector<double> slope)");
    }

    private static string[] PricePair(Pair pair)
    {
        var (price, point1, point2) = Prices.OfPair(pair, Symbol.Input("slope1"), Symbol.Input("slope2"));
        var body = new MethodBody();
        body.Add($"return ({body.Print(price, point1, point2)});");
        return Method(
            body,
            $"// {Prices.PairFormula}.",
            Inline,
            "public static (double Price, double Point1, double Point2) PricePair(in Pair pair, double slope1, double slope2)");
    }

    private static string[] Dispatch(string verb, List<(string Kind, RelaxedSet Set)> sets) =>
    [
        $"public static bool {verb}(PieceKind kind, in Pair pair, Inequalities output) => kind switch",
        "{",
        .. sets.Select(entry => $"    PieceKind.{entry.Kind} => {verb}{entry.Kind}(pair, output),"),
        "    _ => false,",
        "};",
    ];

    private static string[] Relax(string kind, RelaxedSet set)
    {
        var body = new MethodBody();
        foreach (var (formula, row) in set.Rows.Where(entry => !entry.Row.IsInfinite))
            body.Call(formula, "output.AddRow", row);
        foreach (var (formula, cone) in ConesOf(set))
            body.Call(formula, "output.AddCone", cone.Cost, cone.Share, cone.Root);
        body.Add("return true;");
        return Method(body, $"// {set.Summary}", $"private static bool Relax{kind}(in Pair pair, Inequalities output)");
    }

    private static string[] Separate(string kind, RelaxedSet set)
    {
        var body = new MethodBody();
        foreach (var (formula, cone) in ConesOf(set))
            body.Call(formula, "output.AddCut", cone.Tangent(cone.Cost.AtPoint(), cone.Share.AtPoint(), Named("root", cone.Root.AtPoint())));
        body.Add("return true;");
        return Method(body, $"// {Cone.TangentFormula}.", $"private static bool Separate{kind}(in Pair pair, Inequalities output)");
    }

    private static IEnumerable<(string Formula, Cone Cone)> ConesOf(RelaxedSet set) =>
        set.Cones.Where(entry => !entry.Cone.Cost.IsInfinite && entry.Cone.Root.Value != 0);

    private static string[] Method(MethodBody body, params string[] head) => [.. head, "{", .. Indented(body.Lines), "}"];

    private static IEnumerable<string> Indented(IEnumerable<string> lines) => lines.Select(line => line.Length == 0 ? line : "    " + line);
}
