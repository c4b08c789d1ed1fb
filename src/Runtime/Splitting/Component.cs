using OnOffQp.Kernels;
using OnOffQp.Numerics;
using OnOffQp.Problems;

namespace OnOffQp.Splitting;

/// <summary>Terms that tie variables together, with the choices of the block that leads them. Their matrix is only formed when asked for.</summary>
/// <param name="terms">The terms as declared.</param>
/// <param name="places">Scratch space, with an entry for each of the problem's variables.</param>
internal sealed class Component(QuadraticTerm[] terms, int[] places)
{
    private readonly QuadraticTerm leader = terms.OrderBy(term => term.Relaxation == Relaxation.Auto).ThenBy(term => term is DiagonalTerm).First();

    /// <summary>In increasing order.</summary>
    public int[] Variables { get; } = [.. terms.SelectMany(term => term.UsedVariables()).Distinct().Order()];

    public Relaxation Relaxation => leader.Relaxation;

    public Split Split => leader.Split;

    public BlockKernel Kernel => leader.Kernel;

    public string Name => leader.Name;

    public bool AsksForPairs => Relaxation is Relaxation.Conic or Relaxation.Hull;

    /// <summary>Whether the split is ours to choose for the bound, and not fixed by a rule.</summary>
    public bool IsTunable => Split is Split.Auto or Split.Best;

    public IEnumerable<DiagonalTerm> Diagonals => terms.OfType<DiagonalTerm>();

    /// <summary>The terms other than the diagonals: as declared, or as one matrix where that takes no more room.</summary>
    public QuadraticTerm[] Couplings => field ??= Compact(Array.FindAll(terms, term => term is not DiagonalTerm));

    /// <summary>The sum of all the terms.</summary>
    public SquareMatrix Matrix => field ??= Sum([.. Couplings, .. Diagonals]);

    /// <summary>The component with one more term on its variables.</summary>
    public Component With(QuadraticTerm term) => new([.. terms, term], places);

    /// <summary>Adds Qii to each variable's entry.</summary>
    public void AddDiagonal(double[] diagonal) => Array.ForEach(terms, term => term.AddDiagonal(diagonal));

    private QuadraticTerm[] Compact(QuadraticTerm[] couplings) =>
        Array.Exists(couplings, term => term is DenseTerm) || couplings.Sum(term => term.EntryCount) >= (long)Variables.Length * Variables.Length
            ? [new DenseTerm(Variables, Sum(couplings)) { Name = Name }]
            : couplings;

    private SquareMatrix Sum(QuadraticTerm[] summands)
    {
        if (summands is [DenseTerm only] && only.Variables.AsSpan().SequenceEqual(Variables))
            return only.Matrix;

        for (var place = 0; place < Variables.Length; place++)
            places[Variables[place]] = place;
        var matrix = new SquareMatrix(Variables.Length);
        foreach (var term in summands)
            term.AddTo(matrix, places);
        return matrix;
    }
}
