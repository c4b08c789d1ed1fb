using System.Runtime.InteropServices;
using OnOffQp.Numerics;
using OnOffQp.Problems;

namespace OnOffQp.Expressions;

/// <summary>Collects Σ weight·(a'x + c)² as a diagonal and rows to square. Nothing is multiplied out, so a large c costs no digits.</summary>
internal sealed class SquareSum(AffineSum rest)
{
    private readonly Dictionary<int, (double Weight, double Offset)> diagonal = [];
    private readonly List<SparseVector> rows = [];
    private readonly List<double> offsets = [];

    /// <summary>Adds weight·(a'x + c)², for a weight that is not negative.</summary>
    public void Add(AffineFunction root, double weight)
    {
        Interruption.Poll(200 + root.Terms.Count);
        if (root.Terms.Count == 0 || weight == 0)
        {
            rest.Constant += weight * root.Constant * root.Constant;
        }
        else if (root.Terms is ([var index], [var a]))
        {
            AddSingle(index, weight * a * a, root.Constant / a);
        }
        else
        {
            var row = weight == 1 ? root.Terms : root.Terms.Times(Math.Sqrt(weight));
            rows.Add(rows is [.., var previous] ? row.SharingIndices(previous) : row);
            offsets.Add(root.Constant * Math.Sqrt(weight));
        }
    }

    public List<QuadraticTerm> Terms()
    {
        var terms = new List<QuadraticTerm>();
        if (rows.Count > 0)
            terms.Add(new SquaresTerm([.. rows]) { Offsets = QuadraticTerm.OffsetsOf(CollectionsMarshal.AsSpan(offsets)) });
        if (diagonal.Count == 0)
            return terms;

        int[] indices = [.. diagonal.Keys];
        Array.Sort(indices);
        var weights = new SparseVector(indices, Array.ConvertAll(indices, index => diagonal[index].Weight));
        terms.Add(new DiagonalTerm(weights) { Offsets = QuadraticTerm.OffsetsOf(Array.ConvertAll(indices, index => diagonal[index].Offset)) });
        return terms;
    }

    /// <summary>u·(x + b)² + w·(x + c)² = (u + w)·(x + b + share·(c − b))² + u·share·(c − b)², for share = w / (u + w).</summary>
    private void AddSingle(int index, double weight, double offset)
    {
        if (weight == 0)
            return;

        var (earlierWeight, earlierOffset) = diagonal.GetValueOrDefault(index);
        var (share, distance) = (weight / (earlierWeight + weight), offset - earlierOffset);
        diagonal[index] = (earlierWeight + weight, earlierOffset + (share * distance));
        rest.Constant += earlierWeight * share * distance * distance;
    }
}
