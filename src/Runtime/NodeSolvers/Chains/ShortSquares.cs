using OnOffQp.Formats;
using OnOffQp.Numerics;
using OnOffQp.Problems;

namespace OnOffQp.NodeSolvers.Chains;

/// <summary>An objective's terms as a diagonal, and squares of a few variables each.</summary>
internal sealed record ShortSquares(double[] Diagonal, List<SparseVector> Roots)
{
    private const int MaxMeanDegree = 8;

    /// <summary>Null, and quickly, if a square is longer or a matrix is not sparse.</summary>
    public static ShortSquares? Of(Problem problem, int maxLength)
    {
        if (!Array.TrueForAll(problem.Objective.Terms, term => MayBeShort(term, maxLength)))
            return null;

        var squares = new ShortSquares(new double[problem.Variables.Length], []);
        foreach (var term in problem.Objective.Terms)
        {
            if (term is DiagonalTerm diagonal)
                diagonal.Weights.AddTo(squares.Diagonal);
            else if (term is not DenseTerm dense)
                squares.Add(Squares.Of(term));
            else if (!squares.TryAdd(dense))
                return null;
        }

        return squares.Roots.TrueForAll(root => root.Count <= maxLength) ? squares with { Roots = squares.MergedOnPairs() } : null;
    }

    private static bool MayBeShort(QuadraticTerm term, int maxLength) => term switch
    {
        SquaresTerm squares => Array.TrueForAll(squares.Rows, root => root.Count <= maxLength),
        DenseTerm dense => dense.Matrix.Values.Length - dense.Matrix.Values.AsSpan().Count(0.0) <= (1 + MaxMeanDegree) * dense.Variables.Length,
        _ => true,
    };

    private void Add(IEnumerable<SparseVector> roots)
    {
        foreach (var root in roots)
        {
            if (root.Count > 1)
                Roots.Add(root);
            else if (root is ([var only], [var value]))
                Diagonal[only] += value * value;
        }
    }

    private bool TryAdd(DenseTerm term)
    {
        var used = Enumerable.Range(0, term.Variables.Length).Where(i => term.Matrix[i, i] > 0).ToArray();
        var entries = from i in used.Index()
                      from j in used.Index().Skip(i.Index)
                      where term.Matrix[i.Item, j.Item] != 0
                      select (i.Index, j.Index, term.Matrix[i.Item, j.Item]);
        var (weights, roots, fault) = SparseSquares.Of(used.Length, [.. entries]);
        foreach (var (place, weight) in weights.Index())
            Diagonal[term.Variables[used[place]]] += weight;
        Add(roots.Select(root => SparseVector.Of(root.Entries().Select(entry => (term.Variables[used[entry.Index]], entry.Value)))));
        return fault == SparseFault.None;
    }

    /// <summary>Two squares on one pair would make a cycle. They are one square and a diagonal entry.</summary>
    private List<SparseVector> MergedOnPairs()
    {
        var (places, merged) = (new Dictionary<long, int>(Roots.Count), new List<SparseVector>(Roots.Count));
        foreach (var root in Roots)
        {
            Interruption.Poll(100);
            if (root is not ([var first, var second], [var c, var d]) || places.TryAdd(((long)first * Diagonal.Length) + second, merged.Count))
            {
                merged.Add(root);
                continue;
            }

            // A rotation that takes c to 0.
            var place = places[((long)first * Diagonal.Length) + second];
            var (a, b) = (merged[place].Values[0], merged[place].Values[1]);
            var length = double.Hypot(a, c);
            merged[place] = root with { Values = [length, Tolerances.Net(a * b, -c * d) / length] };
            Diagonal[second] += Math.Pow(Tolerances.Net(a * d, c * b) / length, 2);
        }

        return merged.ConvertAll(root => root.Values[^1] == 0 ? new(root.Indices[..1], root.Values[..1]) : root);
    }
}
