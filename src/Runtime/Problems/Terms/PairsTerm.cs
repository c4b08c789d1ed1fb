using OnOffQp.Kernels;

namespace OnOffQp.Problems;

/// <summary>A 2×2 block on two different variables.</summary>
internal readonly record struct PairBlock(int First, int Second, PairMatrix Cost);

/// <summary>The sum of 2×2 blocks that the user declared.</summary>
internal sealed record PairsTerm(PairBlock[] Pairs) : QuadraticTerm
{
    public override double Evaluate(ReadOnlySpan<double> x)
    {
        var sum = 0.0;
        foreach (var (first, second, cost) in Pairs)
            sum += cost.Evaluate(x[first], x[second]);
        return sum;
    }

    public override void VisitEntries(Action<int, int, double> visit)
    {
        foreach (var (first, second, cost) in Pairs)
        {
            visit(first, first, cost.B11);
            visit(first, second, cost.B12);
            visit(second, first, cost.B12);
            visit(second, second, cost.B22);
        }
    }

    public override IEnumerable<int> UsedVariables() => Pairs.Select(pair => pair.First).Concat(Pairs.Select(pair => pair.Second));

    public override QuadraticTerm Times(double factor) =>
        this with { Pairs = Array.ConvertAll(Pairs, pair => pair with { Cost = pair.Cost.Times(factor) }) };
}
