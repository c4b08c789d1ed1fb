using OnOffQp.Numerics;
using OnOffQp.Splitting;

namespace OnOffQp.NodeSolvers.ActiveSet;

/// <summary>Pairs the indices of a dense component by its data, whatever their order.</summary>
internal static class Pairing
{
    /// <summary>With B12 &lt; 0 two variables gain by being on together, which the perspective mostly captures already.</summary>
    private const double WorthOfNegativeCoupling = 0.1;

    private const int MaxExchangePasses = 20;

    /// <summary>A matching of high total merit: the best pairs first, then exchanges of partners for as long as they help.</summary>
    /// <param name="part">A component with a diagonal split off.</param>
    /// <param name="importance">By index of its room: how much the bound gains from its piece.</param>
    /// <param name="mates">The switches tied so far, to which the new pairs are added.</param>
    public static (int First, int Second)[] Match(DenseSplit part, ReadOnlySpan<double> importance, SwitchMates mates)
    {
        if (part.StartBarrier(Array.ConvertAll(part.Values, value => value / 2), []) is not { } barrier)
            return [];
        var merits = SquareMatrix.Of(barrier.Size, Merits(barrier.InverseSlack().ToArray(), importance.ToArray()));
        var partners = Greedy(merits);
        var passes = MaxExchangePasses;
        while (passes > 0 && Exchange(merits, partners))
            passes--;

        var pairs = new List<(int, int)>();
        var firsts = Enumerable.Range(0, merits.Size).Where(index => partners[index] > index);
        foreach (var first in firsts.OrderByDescending(index => merits[index, partners[index]]))
        {
            if (merits[first, partners[first]] > 0 && mates.TryTie(part.VariableAt(first), part.VariableAt(partners[first])))
                pairs.Add((first, partners[first]));
        }

        return [.. pairs];
    }

    /// <summary>
    /// A block gives more than a diagonal by about ρ², for ρ the two indices' correlation in the inverse S of what is left of the room.
    /// The merit of a pair is that times the root of the two importances.
    /// </summary>
    public static double Merit(double entry, double firstWeight, double secondWeight) =>
        entry * entry * firstWeight * secondWeight * (entry < 0 ? 1 : WorthOfNegativeCoupling);

    /// <summary>An index's factor in <see cref="Merit"/>, given its entry of S and the mean importance.</summary>
    public static double Weight(double diagonal, double importance, double mean) =>
        Math.Sqrt(Math.Max(importance, 0) + (0.1 * mean) + 1e-100) / diagonal;

    private static Func<int, int, double> Merits(double[] inverse, double[] importance)
    {
        var (stride, mean) = (Cholesky.StrideFor(importance.Length), importance.Average());
        var weights = importance.Select((value, index) => Weight(inverse[(index * stride) + index], value, mean)).ToArray();
        return (i, j) => i == j ? 0 : Merit(inverse[(i * stride) + j], weights[i], weights[j]);
    }

    /// <summary>Each index's partner; one that is left over has itself.</summary>
    private static int[] Greedy(SquareMatrix merits)
    {
        var partners = Enumerable.Range(0, merits.Size).ToArray();
        var edges = from i in Enumerable.Range(0, merits.Size) from j in Enumerable.Range(0, i) orderby merits[i, j] descending select (i, j);
        foreach (var (i, j) in edges)
        {
            if (partners[i] == i && partners[j] == j)
                (partners[i], partners[j]) = (j, i);
        }

        return partners;
    }

    private static bool Exchange(SquareMatrix merits, int[] partners)
    {
        var improved = false;
        for (var i = 0; i < partners.Length; i++)
        {
            for (var j = 0; j < i; j++)
            {
                var (k, l) = (partners[i], partners[j]);
                if (k == i || l == j || k == j || merits[i, j] + merits[k, l] <= 1.000001 * (merits[i, k] + merits[j, l]))
                    continue;
                (partners[i], partners[j], partners[k], partners[l], improved) = (j, i, l, k, true);
            }
        }

        return improved;
    }
}
