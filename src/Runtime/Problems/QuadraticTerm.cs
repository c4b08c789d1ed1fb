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

    /// <summary>The variables in the term, some perhaps more than once.</summary>
    public abstract IEnumerable<int> UsedVariables();

    /// <summary>Adds Q to a matrix in which variable i has the row and column places[i].</summary>
    public virtual void AddTo(SquareMatrix matrix, int[] places) => VisitEntries((i, j, entry) => matrix[places[i], places[j]] += entry);

    /// <summary>Adds Qii to each variable's entry.</summary>
    public virtual void AddDiagonal(double[] diagonal) => VisitEntries((i, j, entry) => diagonal[i] += i == j ? entry : 0);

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

    public override IEnumerable<int> UsedVariables() => Weights.Indices;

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

    public override IEnumerable<int> UsedVariables() => Pairs.Select(pair => pair.First).Concat(Pairs.Select(pair => pair.Second));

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

    public override IEnumerable<int> UsedVariables() => Variables;

    public override void AddTo(SquareMatrix matrix, int[] places)
    {
        var columns = Array.ConvertAll(Variables, variable => places[variable]);
        for (var i = 0; i < columns.Length; i++)
        {
            var source = Matrix.Row(i);
            var target = matrix.Row(columns[i]);
            for (var j = 0; j < columns.Length; j++)
                target[columns[j]] += source[j];
        }
    }

    public override void AddDiagonal(double[] diagonal)
    {
        for (var i = 0; i < Variables.Length; i++)
            diagonal[Variables[i]] += Matrix[i, i];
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

    public override IEnumerable<int> UsedVariables() => Rows.SelectMany(row => row.Indices);

    public override void AddTo(SquareMatrix matrix, int[] places)
    {
        var dense = new double[matrix.Size];
        foreach (var (indices, values) in Rows)
        {
            for (var k = 0; k < indices.Length; k++)
                dense[places[indices[k]]] = values[k];
            for (var k = 0; k < indices.Length; k++)
                Dense.AddScaled(values[k], dense, matrix.Row(places[indices[k]]));
            dense.AsSpan().Clear();
        }
    }

    public override void AddDiagonal(double[] diagonal)
    {
        foreach (var (indices, values) in Rows)
        {
            for (var k = 0; k < indices.Length; k++)
                diagonal[indices[k]] += values[k] * values[k];
        }
    }

    public override QuadraticTerm Times(double factor) => this with { Rows = Array.ConvertAll(Rows, row => row.Times(Math.Sqrt(factor))) };
}
