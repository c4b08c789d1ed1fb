using OnOffQp.Data;
using OnOffQp.Expressions;
using OnOffQp.Numerics;
using OnOffQp.Problems;
using BlockKernel = OnOffQp.Kernels.BlockKernel;
using PairMatrix = OnOffQp.Kernels.PairMatrix;

namespace OnOffQp.Building;

/// <summary>
/// Builds one declared block. With y the problem's variables, the block is a form in y + shift, where shift = value when off − benchmark.
/// </summary>
internal sealed class BlockFactory(string name, BlockAttribute declaration, BlockKernel kernel, Layout layout, DataCatalog catalog)
{
    private readonly Variables variables = layout.Families[declaration.Variables];
    private readonly AffineSum rest = new();

    private Shape Shape => variables.Shape;

    public Block Build() => declaration switch
    {
        QuadraticBlockAttribute matrix => Matrix(matrix),
        DiagonalBlockAttribute diagonal => Squares(Diagonal(diagonal.Weights, Shifts(variables, diagonal.Around))),
        FactorBlockAttribute factors => Factors(factors),
        SquaresBlockAttribute squares => Residuals(squares),
        _ => Pairs((PairBlockAttribute)declaration),
    };

    private static int[] Indices(Variables of) => Array.ConvertAll(of.Nodes, node => ((VariableNode)node).Index);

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
        return double.IsFinite(Dense.LargestMagnitude(numbers)) ? numbers : throw new ModelException($"{argument} must be finite here.");
    }

    private Block Matrix(QuadraticBlockAttribute block)
    {
        var matrix = ConvexMatrix.Read(block.Matrix, catalog, block.Repair, layout.Warnings);
        var offsets = QuadraticTerm.OffsetsOf(Shifts(variables, block.Around));
        return Finish(matrix.Size > 0 ? [new DenseTerm(Indices(variables), matrix) { Offsets = offsets }] : []);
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

        return Finish(pairs.Length > 0 ? [new PairsTerm(pairs) { Offsets = QuadraticTerm.OffsetsOf(offsets) }] : []);
    }

    /// <summary>With F = Σ ff', x'B·F·B'x = Σ ((Bf)'x)²: one row for each factor.</summary>
    private Block Factors(FactorBlockAttribute block)
    {
        var shifts = Shifts(variables, block.Around);
        var (shape, loadings) = catalog.RequiredTable(block.Loadings);
        var squares = Diagonal(block.SpecificVariance, shifts);
        var indices = Indices(variables);
        foreach (var factor in Symmetric.Factor(ConvexMatrix.Read(block.FactorCovariance, catalog, block.Repair, layout.Warnings)))
        {
            Interruption.Poll(shape.Count);
            var row = new double[Shape.Count];
            for (var i = 0; i < row.Length; i++)
                row[i] = Dense.Dot(loadings[i], factor);
            squares.Add(new(new(Dense.Dot(row, shifts), SparseVector.NonzerosOf(indices, row)), 1));
        }

        return Squares(squares);
    }

    /// <summary>Each residual is row'(y + shift) + intercept − target.</summary>
    private Block Residuals(SquaresBlockAttribute block)
    {
        var (shape, matrix) = catalog.RequiredTable(block.Matrix);
        var (shifts, targets) = (Shifts(variables, null), Finite(block.Target, new(shape.Sets[0]), 0));
        var intercept = new Expansion(block.Intercept is null ? Node.Constant(0) : layout.Families[block.Intercept].Nodes[0]).AffineFunction;
        var (indices, squares) = (Indices(variables), new List<Square>());
        for (var row = 0; row < targets.Length; row++)
        {
            Interruption.Poll(200 + (2L * shape.Width));
            var residual = new AffineFunction(Dense.Dot(matrix[row], shifts) - targets[row], SparseVector.NonzerosOf(indices, matrix[row]));
            squares.Add(new(residual.Plus(intercept), 1));
        }

        return Squares(squares);
    }

    private List<Square> Diagonal(object? argument, double[] shifts)
    {
        var (indices, weights) = (Indices(variables), argument is string member ? Required(member) : Finite(argument, Shape, 1));
        var squares = new List<Square>();
        for (var i = 0; i < indices.Length; i++)
        {
            if (weights[i] < 0)
            {
                throw new ModelException(
                    $"not convex: {argument} gives {Shape.Label(declaration.Variables, i)} the weight {IndexSet.Text(weights[i])}.");
            }
            squares.Add(new(new(shifts[i], new([indices[i]], [1])), weights[i]));
        }

        return squares;
    }

    private double[] Required(string member)
    {
        catalog.Required(member);
        return Finite(member, Shape, 0);
    }

    private Block Squares(List<Square> squares)
    {
        var sum = new SquareSum(rest);
        foreach (var (root, weight) in squares)
            sum.Add(root, weight);
        return Finish([.. sum.Terms()]);
    }

    private Block Finish(QuadraticTerm[] terms)
    {
        for (var k = 0; k < terms.Length; k++)
            terms[k] = terms[k] with { Name = name, Relaxation = declaration.Relaxation, Split = declaration.Split, Kernel = kernel };
        var affine = rest.ToAffine();
        return new(name, new(affine.Constant, affine.Terms, terms));
    }

    private sealed record Square(AffineFunction Root, double Weight);
}
