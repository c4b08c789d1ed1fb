using OnOffQp.Data;
using OnOffQp.Expressions;
using OnOffQp.Numerics;
using OnOffQp.Problems;
using BlockKernel = OnOffQp.Kernels.BlockKernel;
using PairMatrix = OnOffQp.Kernels.PairMatrix;

namespace OnOffQp.Building;

/// <summary>
/// Builds one declared block. With y the problem's variables, the block is a form in y + shift, where shift = value when off − benchmark.
/// A block with a matrix runs along one set of its variables, and is built once for each key of the others.
/// </summary>
internal sealed class BlockFactory(string name, BlockAttribute declaration, BlockKernel kernel, Layout layout, DataCatalog catalog)
{
    private readonly Variables variables = layout.Families[declaration.Variables];

    private Shape Shape => variables.Shape;

    public Linears Build() => declaration switch
    {
        QuadraticBlockAttribute matrix => Matrices(matrix),
        DiagonalBlockAttribute diagonal =>
            Single(Finish(name, Diagonal(Weights(diagonal.Weights), Indices(variables), Shifts(variables, diagonal.Around)))),
        FactorBlockAttribute factors => Factors(factors),
        SquaresBlockAttribute squares => Residuals(squares),
        _ => Single(Pairs((PairBlockAttribute)declaration)),
    };

    private static int[] Indices(Variables of) => Array.ConvertAll(of.Nodes, node => ((VariableNode)node).Index);

    private static QuadraticTerm[] Diagonal(double[] weights, int[] indices, double[] shifts)
    {
        var used = SparseVector.FromDense(weights);
        return used.Count == 0 ? []
            : [new DiagonalTerm(used with { Indices = indices.At(used.Indices) }) { Offsets = QuadraticTerm.OffsetsOf(shifts.At(used.Indices)) }];
    }

    private Linears Single(Block block) => new(catalog, Shape.Scalar, [block]);

    /// <summary>Builds a block from its name, its place among the keys of the other sets, and the entries of its variables.</summary>
    private Linears Along(IndexSet set, Func<string, int, int[], Block> build)
    {
        var others = Others(set);
        return new(catalog, others, [.. Shape.Fibres(Shape.AxisOf(set.Matches)).Select((fibre, k) => build(others.Label(name, k), k, fibre))]);
    }

    private Shape Others(IndexSet set) => Shape.Without(Shape.AxisOf(set.Matches));

    private double[] Shifts(Variables of, object? around)
    {
        var shifts = (double[])Finite(around, of.Shape, 0).Clone();
        for (var i = 0; i < shifts.Length; i++)
            shifts[i] = ((VariableNode)of.Nodes[i]).WhenOff - shifts[i];
        return shifts;
    }

    private double[] Finite(object? argument, Shape shape, double absent)
    {
        var numbers = catalog.Argument(argument, shape, absent);
        return double.IsFinite(Dense.LargestMagnitude(numbers)) ? numbers
            : throw new ModelException($"{(argument is string member ? catalog.Required(member).Name : argument)} must be finite here.");
    }

    /// <summary>The data is one matrix, or one for each key of the sets that come before its last two.</summary>
    private Linears Matrices(QuadraticBlockAttribute block)
    {
        var (data, indices, shifts) = (catalog.Required(block.Matrix), Indices(variables), Shifts(variables, block.Around));
        if (!block.Repair && block.Split == Split.Auto && ConvexMatrix.AsSquares(data) is { } roots)
        {
            return Along(data.Shape.Sets[0], (label, _, fibre) =>
            {
                var (own, moved) = (indices.At(fibre), shifts.At(fibre));
                return Squares(label, roots.Select(root => new Square(new(root.Dot(moved), root with { Indices = own.At(root.Indices) }), 1)));
            });
        }

        var (set, leading) = (data.Shape.Sets[^1], new Shape(data.Shape.Sets[..^2]));
        SquareMatrix[] read = [.. Enumerable.Range(0, leading.Count).Select(k => ConvexMatrix.Read(data, k, block.Repair, layout.Warnings))];
        var matrices = Others(set).Spread(read, leading, block.Matrix);
        return Along(set, (label, k, fibre) => Finish(
            label, set.Count > 0 ? [new DenseTerm(indices.At(fibre), matrices[k]) { Offsets = QuadraticTerm.OffsetsOf(shifts.At(fibre)) }] : []));
    }

    private Block Pairs(PairBlockAttribute block)
    {
        var others = layout.Families[block.Second];
        int[] indices = [.. Indices(variables), .. Indices(others)];
        double[] shifts = [.. Shifts(variables, null), .. Shifts(others, null)];
        var (b11, b12, b22) = (Finite(block.B11, Shape, 0), Finite(block.B12, Shape, 0), Finite(block.B22, Shape, 0));
        var (pairs, offsets) = (new PairBlock[Shape.Count], new double[shifts.Length]);
        for (int i = 0, j = pairs.Length; i < pairs.Length; i++, j++)
        {
            var cost = new PairMatrix(b11[i], b12[i], b22[i]);
            if (cost.B11 < 0 || cost.B22 < 0 || cost.Determinant < -1e-12 * cost.B11 * cost.B22)
                throw new ModelException($"{Shape.Label(name, i)} is not convex: it needs b11 ≥ 0, b22 ≥ 0 and b12² ≤ b11·b22.");
            pairs[i] = new(indices[i], indices[j], cost);
            (offsets[2 * i], offsets[(2 * i) + 1]) = (shifts[i], shifts[j]);
        }

        return Finish(name, pairs.Length > 0 ? [new PairsTerm(pairs) { Offsets = QuadraticTerm.OffsetsOf(offsets) }] : []);
    }

    /// <summary>With F = Σ ff', x'B·F·B'x = Σ ((Bf)'x)²: one row for each factor.</summary>
    private Linears Factors(FactorBlockAttribute block)
    {
        var (loadings, indices, shifts) = (catalog.Required(block.Loadings), Indices(variables), Shifts(variables, block.Around));
        var (set, specific) = (loadings.Shape.Sets[0], Weights(block.SpecificVariance));
        var covariance = ConvexMatrix.Read(catalog.Required(block.FactorCovariance), 0, block.Repair, layout.Warnings);
        var rows = Array.ConvertAll(Symmetric.Factor(covariance), factor =>
        {
            Interruption.Poll((long)set.Count * factor.Length);
            return Enumerable.Range(0, set.Count).Select(i => loadings.Dot(i, factor)).ToArray();
        });
        return Along(set, (label, _, fibre) =>
        {
            var (own, moved) = (indices.At(fibre), shifts.At(fibre));
            var common = rows.Select(row => new Square(new(Dense.Dot(row, moved), SparseVector.NonzerosOf(own, row)), 1));
            var squares = specific.At(fibre).Select((weight, i) => new Square(new(moved[i], new([own[i]], [1])), weight));
            return Squares(label, squares.Concat(common));
        });
    }

    /// <summary>Each residual is row'(y + shift) + intercept − target.</summary>
    private Linears Residuals(SquaresBlockAttribute block)
    {
        var (matrix, indices, shifts) = (catalog.Required(block.Matrix), Indices(variables), Shifts(variables, null));
        var (rows, others) = (matrix.Shape.Sets[0], Others(matrix.Shape.Sets[1]));
        var targets = Finite(block.Target, new([rows, .. others.Sets]), 0);
        var intercept = new Expansion(block.Intercept is null ? Node.Constant(0) : layout.Families[block.Intercept].Nodes[0]).AffineFunction;
        return Along(matrix.Shape.Sets[1], (label, k, fibre) =>
        {
            var (own, moved) = (indices.At(fibre), shifts.At(fibre));
            return Squares(label, Enumerable.Range(0, rows.Count).Select(row =>
            {
                Interruption.Poll(200 + (2L * own.Length));
                var residual = new AffineFunction(matrix.Dot(row, moved) - targets[(row * others.Count) + k], matrix.Row(row, own));
                return new Square(residual.Plus(intercept), 1);
            }));
        });
    }

    private double[] Weights(object? argument)
    {
        var weights = Finite(argument is string member ? catalog.Required(member).Name : argument, Shape, 1);
        return Array.FindIndex(weights, weight => weight < 0) is >= 0 and var wrong
            ? throw new ModelException(
                $"not convex: {argument} gives {Shape.Label(declaration.Variables, wrong)} the weight {IndexSet.Text(weights[wrong])}.")
            : weights;
    }

    private Block Squares(string label, IEnumerable<Square> squares)
    {
        var rest = new AffineSum();
        var sum = new SquareSum(rest);
        foreach (var (root, weight) in squares)
            sum.Add(root, weight);
        return Finish(label, [.. sum.Terms()], rest.Constant);
    }

    private Block Finish(string label, QuadraticTerm[] terms, double constant = 0)
    {
        for (var k = 0; k < terms.Length; k++)
            terms[k] = terms[k] with { Name = label, Relaxation = declaration.Relaxation, Split = declaration.Split, Kernel = kernel };
        return new(label, new(constant, SparseVector.Empty, terms), catalog);
    }

    private sealed record Square(AffineFunction Root, double Weight);
}
