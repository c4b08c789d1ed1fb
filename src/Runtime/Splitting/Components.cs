using OnOffQp.Numerics;
using OnOffQp.Problems;

namespace OnOffQp.Splitting;

/// <summary>
/// Sorts the terms of a quadratic into dense components, which are split, and what is separable already or too large to become dense.
/// Terms that share variables are split together, so that the split does not depend on how the quadratic was written.
/// </summary>
internal sealed class Components
{
    /// <summary>Up to this size a component becomes dense whatever its structure.</summary>
    public const int AlwaysDense = 120;

    /// <summary>The largest matrix that is split: the work grows with the cube.</summary>
    public const int LargestSplit = 1500;

    private readonly int[] parents;
    private readonly int[] places;

    private Components(int variables) => (parents, places) = ([.. Enumerable.Range(0, variables)], new int[variables]);

    public List<Component> Dense { get; } = [];

    /// <summary>Terms that are used as they stand: diagonals and declared pairs as pieces, the others in the remainder.</summary>
    public List<QuadraticTerm> Kept { get; } = [];

    public static Components Of(IEnumerable<QuadraticTerm> terms, int variables)
    {
        var components = new Components(variables);
        var merging = new List<QuadraticTerm>();
        foreach (var term in terms)
        {
            var asDeclared = term.Relaxation == Relaxation.Natural || term is PairsTerm { Relaxation: Relaxation.Conic or Relaxation.Hull };
            (asDeclared ? components.Kept : merging).Add(term);
        }

        foreach (var term in merging)
            components.Connect(term);
        Interruption.PollPass(variables);
        var sizes = new int[variables];
        for (var variable = 0; variable < variables; variable++)
            sizes[components.Root(variable)]++;

        // All that stands alone is gathered under −1, so that a diagonal stays one term.
        int GroupOf(int variable) => components.Root(variable) is var root && sizes[root] > 1 ? root : -1;
        foreach (var group in merging.SelectMany(term => Divide(term, GroupOf)).GroupBy(part => part.Group, part => part.Term))
        {
            if (group.Key < 0)
                components.Kept.AddRange(group.Select(AsDiagonal));
            else
                components.Place([.. group], sizes[group.Key]);
        }

        return components;
    }

    private static IEnumerable<(int Group, QuadraticTerm Term)> Divide(QuadraticTerm term, Func<int, int> groupOf) => term switch
    {
        DiagonalTerm diagonal => diagonal.Weights.Indices.Index().GroupBy(entry => groupOf(entry.Item), entry => entry.Index).Select(part =>
            (part.Key, (QuadraticTerm)(diagonal with { Weights = Select(diagonal.Weights, [.. part]) }))),
        PairsTerm pairs => pairs.Pairs.GroupBy(pair => groupOf(pair.First)).Select(part =>
            (part.Key, (QuadraticTerm)(pairs with { Pairs = [.. part] }))),
        SquaresTerm squares => squares.Rows.Where(row => row.Count > 0).GroupBy(row => groupOf(row.Indices[0])).Select(part =>
            (part.Key, (QuadraticTerm)(squares with { Rows = [.. part] }))),
        DenseTerm dense => dense.Variables.Index().GroupBy(entry => groupOf(entry.Item), entry => entry.Index).Select(part =>
            (part.Key, (QuadraticTerm)Select(dense, [.. part]))),
        _ => throw new ArgumentException($"Unknown term {term}.", nameof(term)),
    };

    private static SparseVector Select(SparseVector vector, int[] entries) =>
        new(Array.ConvertAll(entries, k => vector.Indices[k]), Array.ConvertAll(entries, k => vector.Values[k]));

    private static DenseTerm Select(DenseTerm term, int[] indices) => indices.Length == term.Variables.Length
        ? term
        : term with { Variables = Array.ConvertAll(indices, index => term.Variables[index]), Matrix = term.Matrix.Submatrix(indices) };

    private static QuadraticTerm AsDiagonal(QuadraticTerm term)
    {
        if (term is DiagonalTerm)
            return term;
        var entries = new List<(int, double)>();
        term.VisitEntries((variable, _, entry) => entries.Add((variable, Math.Max(entry, 0))));
        return new DiagonalTerm(SparseVector.Of(entries)) { Name = term.Name, Relaxation = term.Relaxation, Kernel = term.Kernel };
    }

    private void Place(QuadraticTerm[] terms, int size)
    {
        Interruption.Poll(5000);
        var isFull = terms.Any(term => term is DenseTerm dense && 2 * dense.Variables.Length > size)
            || terms.OfType<SquaresTerm>().Sum(term => term.Rows.Count(row => 4 * row.Count > size)) >= size / 2;
        if (size <= AlwaysDense || (isFull && size <= LargestSplit))
        {
            AddDense(terms);
            return;
        }

        foreach (var term in terms)
        {
            if (term is PairsTerm pairs)
                Array.ForEach(pairs.Pairs, pair => AddDense([pairs with { Pairs = [pair] }]));
            else if (term is DenseTerm { Variables.Length: <= LargestSplit })
                AddDense([term]);
            else
                Kept.Add(term);
        }
    }

    private void AddDense(QuadraticTerm[] terms) => Dense.Add(new Component(terms, places));

    private void Connect(QuadraticTerm term)
    {
        switch (term)
        {
            case PairsTerm pairs:
                Array.ForEach(pairs.Pairs, pair => Join(pair.First, pair.Second));
                break;
            case SquaresTerm { Rows: var rows }:
                for (var first = 0; first < rows.Length; first = SparseVector.EndOfRun(rows, first))
                {
                    var indices = rows[first].Indices;
                    Interruption.Poll(10L * indices.Length);
                    foreach (var variable in indices)
                        Join(indices[0], variable);
                }

                break;
            case DenseTerm dense:
                for (var i = 0; i < dense.Variables.Length; i++)
                {
                    Interruption.Poll(2L * i);
                    var row = dense.Matrix.Row(i);
                    for (var j = 0; j < i; j++)
                    {
                        if (row[j] != 0 && parents[dense.Variables[i]] != parents[dense.Variables[j]])
                            Join(dense.Variables[i], dense.Variables[j]);
                    }
                }

                break;
        }
    }

    private void Join(int first, int second)
    {
        var (one, other) = (Root(first), Root(second));
        parents[Math.Max(one, other)] = Math.Min(one, other);
    }

    private int Root(int variable)
    {
        while (parents[variable] != variable)
            variable = parents[variable] = parents[parents[variable]];
        return variable;
    }
}
