using OnOffQp.Numerics;
using OnOffQp.Numerics.Simplex;

namespace OnOffQp.NodeSolvers.Simplex.Cuts;

/// <summary>Rounds the rows of the tableau whose basic integer is fractional, and keeps the cuts that are short.</summary>
internal sealed class GomorySeparator(LinearMaster master, DualSimplex simplex, CutPool pool) : ISeparator
{
    private const double MinFraction = 0.05;

    private readonly MixedIntegerRounding rounding = new(master, new(master));
    private readonly Aggregation sum = new(master.Lower.Length);
    private readonly int maxLength = Math.Clamp(master.Lower.Length / 10, 10, 100);
    private long ownWork;
    private int next;

    public long Work => ownWork + rounding.Work;

    public void Separate(List<Cut> found, long maxWork, Deadline deadline)
    {
        var (end, point) = (Work + simplex.Work + maxWork, simplex.Basis.Values);
        for (var tried = 0; tried < master.IsInteger.Length && Work + simplex.Work < end; tried++)
        {
            next = (next + 1) % master.IsInteger.Length;
            if (!master.IsInteger[next] || simplex.Basis.Rests[next] != Rest.Basic || Math.Abs(point[next] - Math.Round(point[next])) < MinFraction)
                continue;
            if (deadline.HasPassed)
                return;
            simplex.ComputeInverseRow(simplex.Basis.Positions[next]);
            if (simplex.InverseRow.Count > 2 * maxLength)
                continue;

            sum.Clear();
            foreach (var row in simplex.InverseRow.Indices)
            {
                sum.Add(pool.Active[row], simplex.InverseRow[row]);
                ownWork += 20 + (4 * pool.Active[row].Row.Count);
            }

            foreach (var sign in (ReadOnlySpan<int>)[1, -1])
            {
                if (rounding.From(sum, sign, point, asFlowCover: false) is { } cut && cut.Row.Count <= maxLength)
                    found.Add(cut);
            }
        }
    }
}
