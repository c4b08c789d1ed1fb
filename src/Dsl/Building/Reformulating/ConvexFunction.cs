using OnOffQp.Expressions;
using OnOffQp.Numerics;
using OnOffQp.Problems;

namespace OnOffQp.Building;

/// <summary>
/// Turns ±(an expression) into a function that the solver can minimise or bound above, keeping every structure that is plainly convex.
/// </summary>
internal sealed class ConvexFunction
{
    private readonly Reformulation reformulation;
    private readonly bool isExact;
    private readonly AffineSum affine = new();
    private readonly SquareSum squares;
    private readonly List<QuadraticTerm> blocks = [];

    /// <summary>The products in which the first factor depends on switches alone.</summary>
    private readonly List<(Expansion Switches, Expansion Other, double Weight)> switched = [];

    private LooseProducts? loose;

    private ConvexFunction(Expansion expansion, Sense sense, Reformulation reformulation)
    {
        (this.reformulation, isExact, squares) = (reformulation, sense == Sense.Equal, new(affine));
        var sign = sense == Sense.AtLeast ? -1 : 1;
        affine.Add(expansion.AffineFunction, sign);
        foreach (var (atom, weight) in expansion.Atoms)
        {
            if (atom is Block block)
                Add(block, sign * weight);
            else if (atom is ProductAtom product)
                Add(product.Left, product.Right, sign * weight);
            else
                reformulation.Add(atom, sign * weight, isExact, affine);
        }
    }

    /// <param name="expansion">The expression.</param>
    /// <param name="sense">AtMost to minimise it or bound it above; AtLeast to get its negative; Equal if its functions must be exact.</param>
    /// <param name="reformulation">The model's helpers so far.</param>
    public static QuadraticFunction Of(Expansion expansion, Sense sense, Reformulation reformulation)
    {
        if (expansion is { Atoms: [], AffineFunction: { IsFinite: true } plain })
            return sense == Sense.AtLeast ? new(0 - plain.Constant, plain.Terms.Times(-1), []) : new(plain.Constant, plain.Terms, []);
        var function = new ConvexFunction(expansion, sense, reformulation);

        // A convex quadratic in switches, such as z'Qz, is better kept than given a helper for each product.
        if (function.MayBeConvexInSwitches())
        {
            var whole = new ConvexFunction(expansion, sense, reformulation);
            whole.switched.ForEach(part => whole.Add(reformulation.Exact(part.Switches), reformulation.Exact(part.Other), part.Weight));
            if (whole.Finish(out _) is { } kept)
                return kept;
        }

        foreach (var (switches, other, weight) in function.switched)
        {
            var side = function.isExact ? 0 : weight * reformulation.Ranges.SignOf(switches);
            reformulation.Switching.AddProduct(reformulation.Exact(switches), reformulation.Estimate(other, side), weight, function.affine);
        }

        return function.Finish(out var fault) ?? throw new ModelException(fault!);
    }

    private bool MayBeConvexInSwitches()
    {
        if (switched.Count == 0 || isExact || switched.Exists(part => part.Other.Atoms.Count > 0))
            return false;
        var squared = blocks.Concat(squares.Terms()).SelectMany(term => term.UsedVariables()).ToHashSet();
        return switched.Exists(part =>
            part.Switches.AffineFunction.Terms.Indices.Any(z => squared.Contains(z) || part.Other.AffineFunction.Terms.Indices.Contains(z)));
    }

    private void Add(Block block, double weight)
    {
        affine.Add(new AffineFunction(block.Function.Constant, block.Function.Linear), weight);
        foreach (var term in block.Function.Terms)
        {
            if (weight > 0)
                blocks.Add(weight == 1 ? term : term.Times(weight));
            else
                Loosen(term, weight);
        }
    }

    private void Add(Expansion left, Expansion right, double weight)
    {
        var isSquare = !isExact && (left == right ? weight > 0 : weight * left.AffineFunction.RatioTo(right.AffineFunction) > 0);
        if (!isSquare && reformulation.Switching.IsOnSwitches(left))
        {
            switched.Add((left, right, weight));
        }
        else if (!isSquare && reformulation.Switching.IsOnSwitches(right))
        {
            switched.Add((right, left, weight));
        }
        else if (isSquare && left == right && left.Atoms.Count > 0)
        {
            // On one side of 0, a square grows with the distance, so the far side of a function will do: as in max(x, 0)².
            squares.Add(reformulation.Estimate(left, reformulation.Ranges.SignOf(left)), weight);
        }
        else
        {
            Add(reformulation.Exact(left), reformulation.Exact(right), weight);
        }
    }

    private void Add(AffineFunction left, AffineFunction right, double weight)
    {
        var ratio = left.RatioTo(right);
        if (weight * ratio > 0)
        {
            // left = ratio·right + a constant
            squares.Add(right, weight * ratio);
            affine.Add(right, weight * (left.Constant - (ratio * right.Constant)));
            return;
        }

        affine.Add(left, weight * right.Constant);
        affine.Add(right.Terms, weight * left.Constant);
        if (left.Terms.Count > 0 && right.Terms.Count > 0)
            (loose ??= new()).Add(left.Terms, right.Terms, weight);
    }

    /// <summary>Multiplies a term out.</summary>
    private void Loosen(QuadraticTerm term, double weight)
    {
        var (constant, linear, _) = new QuadraticFunction(0, SparseVector.Empty, [term]).Expanded(reformulation.Layout.Columns.Count);
        affine.Add(new AffineFunction(constant, linear), weight);
        (loose ??= new()).Add(term, weight);
    }

    private QuadraticFunction? Finish(out string? fault)
    {
        if (Terms(out fault) is not { } terms)
            return null;
        var linear = affine.ToAffine();
        var isFinite = linear.IsFinite && Array.TrueForAll(terms, term => double.IsFinite(Math.Pow(Dense.LargestMagnitude(term.Offsets), 2)));
        return isFinite ? new(linear.Constant, linear.Terms, terms) : throw new ModelException("the numbers overflow. Use smaller units.");
    }

    /// <summary>
    /// Products that are not convex alone may be with the squares, or with the blocks too; only then do those give up their structure.
    /// </summary>
    private QuadraticTerm[]? Terms(out string? fault)
    {
        (var kept, fault) = (squares.Terms(), null);
        if (loose is null)
            return [.. blocks, .. kept];

        List<QuadraticTerm>? merged;
        foreach (var lender in new[] { kept, blocks })
        {
            if (loose.TryConvex(reformulation.Layout, out merged, out _))
                return [.. blocks, .. kept, .. merged];
            lender.ForEach(term => Loosen(term, 1));
            lender.Clear();
        }

        return loose.TryConvex(reformulation.Layout, out merged, out fault) ? [.. merged] : null;
    }
}
