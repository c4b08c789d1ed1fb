using OnOffQp.Kernels;
using OnOffQp.Numerics;
using OnOffQp.Problems;
using OnOffQp.Splitting;

namespace OnOffQp.NodeSolvers.ActiveSet;

/// <summary>The objective over a layout's coordinates: constant + linear part + remainder + each item's and each pair's piece.</summary>
internal sealed class Costs
{
    private Costs(ActiveSetLayout layout, Remainder remainder)
    {
        Remainder = remainder;
        Weights = new double[layout.Items.Length];
        Reaches = new double[layout.Items.Length];
        Couplings = new double[layout.Pairs.Length];
        Roots = new double[layout.Items.Length];
    }

    public double Constant { get; set; }

    public required double[] Linear { get; init; }

    public Remainder Remainder { get; }

    /// <summary>Each item's d in d·x²; for an item of a pair, its diagonal entry.</summary>
    public double[] Weights { get; }

    /// <summary>1 / (2d), kept finite.</summary>
    public double[] Reaches { get; }

    /// <summary>Each pair's B12.</summary>
    public double[] Couplings { get; }

    /// <summary>At least √Qii for each item, so that |Qij| ≤ root·root: the scale of the rounding in a slope.</summary>
    public double[] Roots { get; }

    /// <summary>The costs of a function with the layout's pairs.</summary>
    public static Costs Of(ActiveSetLayout layout, SplitFunction function)
    {
        var terms = function.Remainder.Terms.ToLookup(term =>
            term is DiagonalTerm && term.UsedVariables().All(variable => layout.Items[layout.ItemOf[variable]].Switch == 0));
        var costs = new Costs(layout, Remainder.Of(layout, [.. terms[false]]))
        {
            Constant = function.Remainder.Constant,
            Linear = function.Linear.Renumbered(layout.CoordinateOf).ToDense(layout.Coordinates),
        };
        foreach (var unswitched in terms[true].Cast<DiagonalTerm>())
            unswitched.Weights.Renumbered(layout.ItemOf).AddTo(costs.Weights);
        foreach (var single in function.Singles)
            costs.Weights[layout.ItemOf[single.Variable]] += single.Weight;
        foreach (var pair in function.Pairs)
        {
            costs.Weights[layout.ItemOf[pair.First]] += pair.Cost.B11;
            costs.Weights[layout.ItemOf[pair.Second]] += pair.Cost.B22;
            costs.Couplings[layout.Items[layout.ItemOf[pair.First]].Pair] = pair.Cost.B12;
        }

        Interruption.PollPass(layout.Coordinates);
        var diagonal = new double[layout.ItemOf.Length];
        foreach (var term in terms[false])
            term.AddDiagonal(diagonal);
        for (var item = 0; item < costs.Weights.Length; item++)
        {
            costs.SetWeight(item, costs.Weights[item]);
            if (layout.Items[item].Variable is >= 0 and var variable)
                costs.Roots[item] = Math.Sqrt(Math.Abs(diagonal[variable] + costs.Weights[item]));
        }

        return costs;
    }

    /// <summary>Costs that <see cref="Blend"/> can make any weighted sum of these two.</summary>
    public static Costs Blending(ActiveSetLayout layout, Costs first, Costs second) =>
        new(layout, new BlendedRemainder(first.Remainder, second.Remainder)) { Linear = new double[layout.Coordinates] };

    public void Blend(Costs first, double firstWeight, Costs second, double secondWeight)
    {
        ((BlendedRemainder)Remainder).Weights = (firstWeight, secondWeight);
        Constant = (firstWeight * first.Constant) + (secondWeight * second.Constant);
        Linear.AsSpan().Clear();
        Couplings.AsSpan().Clear();
        Roots.AsSpan().Clear();
        Dense.AddScaled(Math.Sqrt(firstWeight), first.Roots, Math.Sqrt(secondWeight), second.Roots, Roots);
        Dense.AddScaled(firstWeight, first.Linear, secondWeight, second.Linear, Linear);
        Dense.AddScaled(firstWeight, first.Couplings, secondWeight, second.Couplings, Couplings);
        for (var item = 0; item < Weights.Length; item++)
            SetWeight(item, (firstWeight * first.Weights[item]) + (secondWeight * second.Weights[item]));
    }

    public PairMatrix MatrixOf(int pair, int first, int second) => new(Weights[first], Couplings[pair], Weights[second]);

    public void SetWeight(int item, double weight) => (Weights[item], Reaches[item]) = (weight, double.MinNative(0.5 / weight, 1e200));
}
