using OnOffQp.Numerics;
using OnOffQp.Numerics.Simplex;

namespace OnOffQp.NodeSolvers.Simplex.Cuts;

/// <summary>Runs the separators in order, and adds the deepest of their cuts that are not nearly parallel to each other.</summary>
internal sealed class Separators(LinearMaster master, DualSimplex simplex, CutPool pool)
{
    private const double MaxCosine = 0.8, MinDepth = 1e-3;
    private const int MinCutsPerRound = 50, RowsPerCut = 20;

    private readonly ISeparator[] separators =
    [
        new ImpliedBoundSeparator(master, simplex.Basis),
        new PathSeparator(master, simplex.Basis),
        new GomorySeparator(master, simplex, pool),
    ];

    private readonly List<Cut> found = [];
    private readonly List<Cut> chosen = [];
    private readonly SparseLists chosenByColumn = new();
    private readonly IndexedVector cosines = new();

    public long Work { get; private set; }

    /// <summary>Returns the number of cuts added.</summary>
    public int Separate(long maxWork, Deadline deadline)
    {
        found.Clear();
        foreach (var separator in separators)
        {
            var before = separator.Work;
            separator.Separate(found, maxWork, deadline);
            Work += separator.Work - before;
        }

        chosen.Clear();
        chosenByColumn.Reset(master.Lower.Length);
        var measured = found.Select(cut => (cut, Depth: cut.BreachAt(simplex.Basis.Values) / NormOf(cut)));
        foreach (var (cut, depth) in measured.OrderByDescending(pair => pair.Depth))
        {
            if (depth < MinDepth || chosen.Count >= MinCutsPerRound + (master.Rows.Length / RowsPerCut))
                break;
            if (IsNew(cut) && pool.Add(cut))
                Choose(cut);
        }

        return chosen.Count;
    }

    private static double NormOf(Cut cut) => Math.Sqrt(Dense.Dot(cut.Row.Values, cut.Row.Values));

    private bool IsNew(Cut cut)
    {
        var ((indices, values), norm) = (cut.Row, NormOf(cut));
        cosines.Reset(chosen.Count);
        for (var k = 0; k < indices.Length; k++)
        {
            cosines.Add(chosenByColumn.Indices(indices[k]), chosenByColumn.Values(indices[k]), values[k] / norm);
            Work += 10 + (2 * chosenByColumn.Count(indices[k]));
        }

        foreach (var other in cosines.Indices)
        {
            if (cosines[other] > MaxCosine)
                return false;
        }

        return true;
    }

    private void Choose(Cut cut)
    {
        var ((indices, values), norm) = (cut.Row, NormOf(cut));
        for (var k = 0; k < indices.Length; k++)
            chosenByColumn.Add(indices[k], chosen.Count, values[k] / norm);
        chosen.Add(cut);
    }
}
