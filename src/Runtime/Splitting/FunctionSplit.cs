using OnOffQp.Kernels;
using OnOffQp.Numerics;
using OnOffQp.Problems;

namespace OnOffQp.Splitting;

/// <summary>One quadratic function: the pieces that it consists of as written, and the dense components whose split is to be chosen.</summary>
internal sealed class FunctionSplit
{
    private readonly QuadraticFunction function;
    private readonly Variable[] variables;
    private readonly List<SinglePiece> singles = [];
    private readonly List<PairPiece> pairs = [];
    private readonly List<QuadraticTerm> remainder = [];

    public FunctionSplit(QuadraticFunction function, Problem problem, SplitSettings settings, bool isRow)
    {
        (variables, Mates) = (problem.Variables, new SwitchMates(problem.Variables));
        var terms = function.Terms.Select(term => term with
        {
            Relaxation = settings.Relaxation == Relaxation.Auto ? term.Relaxation : settings.Relaxation,
            Split = settings.Split == Split.Auto ? term.Split : settings.Split,
        });
        var components = Components.Of(terms, variables.Length);
        Interruption.PollPass(variables.Length);
        components.Kept.ForEach(Keep);
        var squares = new EqualitySquares(problem);
        foreach (var component in components.Dense)
        {
            if (!TryTakeWhole(component))
                Parts.Add(new DenseSplit(component.Split == Split.Auto && !isRow ? squares.AddTo(component) : component, variables, isRow));
        }

        this.function = squares.Complete(function);
    }

    public List<DenseSplit> Parts { get; } = [];

    /// <summary>The switches that this function's fixed pairs tie together.</summary>
    public SwitchMates Mates { get; }

    /// <summary>The function under the parts' present splits.</summary>
    public SplitFunction Current()
    {
        var (allSingles, allPairs, rest) = (singles.ToList(), pairs.ToList(), remainder.ToList());
        foreach (var part in Parts)
        {
            Interruption.Poll(5000);
            if (part.Values.Length > 0)
            {
                part.AddTo(allSingles, allPairs, rest);
                continue;
            }

            rest.AddRange(part.Component.Couplings);
            foreach (var diagonal in part.Component.Diagonals)
                AddDiagonal(diagonal.Weights.Entries(), diagonal.Kernel, allSingles, rest);
        }

        return new SplitFunction(function with { Terms = [.. rest] }, [.. allSingles], [.. allPairs]);
    }

    /// <summary>A component of two on-off variables is a pair as it stands.</summary>
    private bool TryTakeWhole(Component component)
    {
        if (component.Variables is not [var first, var second] || !variables[first].IsOnOff || !variables[second].IsOnOff)
            return false;
        var wanted = component.AsksForPairs || (component.Relaxation == Relaxation.Auto && Mates.Allow(first, second));
        if (!wanted || component.Split == Split.Eigenvalue)
            return false;
        var cost = new PairMatrix(component.Matrix[0, 0], component.Matrix[0, 1], component.Matrix[1, 1]);
        AddPair(new PairBlock(first, second, cost), component.AsksForPairs ? component.Relaxation : Relaxation.Hull, component.Kernel);
        return true;
    }

    private void Keep(QuadraticTerm term)
    {
        if (term is DiagonalTerm { Relaxation: not Relaxation.Natural } diagonal)
            AddDiagonal(diagonal.Weights.Entries(), term.Kernel);
        else if (term is PairsTerm { Relaxation: Relaxation.Conic or Relaxation.Hull } declared)
            Array.ForEach(declared.Pairs, pair => AddPair(pair, term.Relaxation, term.Kernel));
        else
            remainder.Add(term);
    }

    private void AddDiagonal(IEnumerable<(int Index, double Value)> weights, BlockKernel kernel) => AddDiagonal(weights, kernel, singles, remainder);

    private void AddDiagonal(IEnumerable<(int Index, double Value)> weights, BlockKernel kernel, List<SinglePiece> pieces, List<QuadraticTerm> rest)
    {
        var onOff = weights.Where(weight => weight.Value > 0).ToLookup(weight => variables[weight.Index].IsOnOff);
        pieces.AddRange(onOff[true].Select(weight => new SinglePiece(weight.Index, weight.Value, kernel)));
        if (onOff[false].Any())
            rest.Add(new DiagonalTerm(SparseVector.Of(onOff[false])));
    }

    private void AddPair(PairBlock pair, Relaxation relaxation, BlockKernel kernel)
    {
        var (first, second, cost) = pair;
        if (cost.B12 == 0 || cost.B11 <= 0 || cost.B22 <= 0)
        {
            AddDiagonal([(first, cost.B11), (second, cost.B22)], kernel);
        }
        else if (variables[first].IsOnOff && variables[second].IsOnOff)
        {
            pairs.Add(new PairPiece(first, second, cost, relaxation, kernel));
            Mates.Tie(first, second);
        }
        else
        {
            // With one switch there is no pair to relax: x'Bx is a square plus the on-off variable's Schur complement.
            var (plain, other, own) = variables[second].IsOnOff ? (first, second, cost.B11) : (second, first, cost.B22);
            remainder.Add(new SquaresTerm([SparseVector.Of([(plain, Math.Sqrt(own)), (other, cost.B12 / Math.Sqrt(own))])]));
            AddDiagonal([(other, cost.Determinant / own)], kernel);
        }
    }
}
