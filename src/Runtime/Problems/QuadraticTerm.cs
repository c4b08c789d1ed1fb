using OnOffQp.Kernels;
using OnOffQp.LinearAlgebra;

namespace OnOffQp.Problems;

/// <summary>A positive semidefinite form x'Qx (with no factor ½) that keeps its structure. Whoever builds one has checked that it is convex.</summary>
internal abstract record QuadraticTerm
{
    /// <summary>The declared block's name, for messages.</summary>
    public string Name { get; init; } = "";

    /// <summary>The block's own choice; the solve options override it unless they say Auto.</summary>
    public Relaxation Relaxation { get; init; }

    /// <inheritdoc cref="Relaxation"/>
    public Split Split { get; init; }

    public BlockKernel Kernel { get; init; } = BlockKernel.General;

    public abstract double Evaluate(ReadOnlySpan<double> x);

    /// <summary>Calls <paramref name="visit"/>(i, j, Qij) for nonzeros of both triangles. A position may come up more than once: add them.</summary>
    public abstract void VisitEntries(Action<int, int, double> visit);

    /// <summary>This term times a positive factor.</summary>
    public abstract QuadraticTerm Times(double factor);
}

/// <summary>Σ weight·x², the weights being positive.</summary>
internal sealed record DiagonalTerm(SparseVector Weights) : QuadraticTerm
{
    public override double Evaluate(ReadOnlySpan<double> x)
    {
        var sum = 0.0;
        for (var k = 0; k < Weights.Count; k++)
            sum += Weights.Values[k] * x[Weights.Indices[k]] * x[Weights.Indices[k]];
        return sum;
    }

    public override void VisitEntries(Action<int, int, double> visit)
    {
        foreach (var (index, weight) in Weights.Entries())
            visit(index, index, weight);
    }

    public override QuadraticTerm Times(double factor) => this with { Weights = Weights.Times(factor) };
}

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

    public override QuadraticTerm Times(double factor) =>
        this with { Pairs = Array.ConvertAll(Pairs, pair => pair with { Cost = pair.Cost.Times(factor) }) };
}

/// <summary>An exactly symmetric matrix over distinct variables.</summary>
internal sealed record DenseTerm(int[] Variables, SquareMatrix Matrix) : QuadraticTerm
{
    public override double Evaluate(ReadOnlySpan<double> x)
    {
        var sum = 0.0;
        for (var i = 0; i < Variables.Length; i++)
        {
            if (x[Variables[i]] == 0)
                continue;
            var row = Matrix.Row(i);
            var product = 0.0;
            for (var j = 0; j < row.Length; j++)
                product += row[j] * x[Variables[j]];
            sum += x[Variables[i]] * product;
        }

        return sum;
    }

    public override void VisitEntries(Action<int, int, double> visit)
    {
        for (var i = 0; i < Variables.Length; i++)
        {
            for (var j = 0; j < Variables.Length; j++)
            {
                if (Matrix[i, j] != 0)
                    visit(Variables[i], Variables[j], Matrix[i, j]);
            }
        }
    }

    public override QuadraticTerm Times(double factor) => this with { Matrix = Matrix.Times(factor) };
}

/// <summary>Σ (a'x)² over the rows a: the factors of a factor model, or the observations of a least-squares fit.</summary>
internal sealed record SquaresTerm(SparseVector[] Rows) : QuadraticTerm
{
    public override double Evaluate(ReadOnlySpan<double> x)
    {
        var sum = 0.0;
        foreach (var row in Rows)
        {
            var value = row.Dot(x);
            sum += value * value;
        }

        return sum;
    }

    public override void VisitEntries(Action<int, int, double> visit)
    {
        foreach (var (indices, values) in Rows)
        {
            for (var i = 0; i < indices.Length; i++)
            {
                for (var j = 0; j < indices.Length; j++)
                    visit(indices[i], indices[j], values[i] * values[j]);
            }
        }
    }

    public override QuadraticTerm Times(double factor) => this with { Rows = Array.ConvertAll(Rows, row => row.Times(Math.Sqrt(factor))) };
}
