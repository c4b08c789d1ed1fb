using OnOffQp.Numerics;
using OnOffQp.Numerics.Simplex;
using OnOffQp.Presolve;

namespace OnOffQp.NodeSolvers.Simplex.Cuts;

/// <summary>
/// Cuts from probing. Let literals hold x below the limits b₁ ≤ b₂ ≤ …, the last being its own bound U. Then x ≤ U − Σ (bₖ₊₁ − bₖ)·yₖ, where yₖ
/// is a sum of some of the first k literals of which at most one can hold. This covers implied bounds, cliques and mixing inequalities.
/// </summary>
internal sealed class ImpliedBoundSeparator(LinearMaster master, Basis basis) : ISeparator
{
    private const double MinValue = 1e-4;
    private const int MaxLiterals = 12;

    private readonly Probing probing = new(master.Problem);
    private readonly double[] point = new double[master.Problem.Variables.Length];
    private readonly List<Literal> literals = [], clique = [];
    private long ownWork;

    public long Work => ownWork + probing.Work;

    public void Separate(List<Cut> found, long maxWork, Deadline deadline)
    {
        var lastWork = Work + maxWork;
        master.ReadPoint(basis.Values, point);
        var fractionalFirst = probing.Unprobed.OrderByDescending(j => Math.Min(point[j], 1 - point[j]));
        foreach (var binary in fractionalFirst.TakeWhile(_ => Work < lastWork && !deadline.HasPassed))
            probing.Probe(binary);

        foreach (var (side, implications) in probing.Implications)
        {
            ownWork += 20 + (5 * implications.Count);
            if (master.HasOwnColumn(side.Variable) && side.Sign * point[side.Variable] > implications[0].Limit + MinValue)
                Separate(side, implications, found);
        }
    }

    private void Separate(Side side, List<(Literal Literal, double Limit)> implications, List<Cut> found)
    {
        var live = implications.Where(entry => entry.Literal.ValueAt(point) > MinValue && master.HasOwnColumn(entry.Literal.Binary))
            .Take(MaxLiterals).ToList();
        var most = probing.LimitOf(side);
        var (terms, lower) = (new List<(int, double)> { (side.Variable, -side.Sign) }, -most);
        literals.Clear();
        for (var k = 0; k < live.Count; k++)
        {
            literals.Add(live[k].Literal);
            var band = (k + 1 < live.Count ? live[k + 1].Limit : most) - live[k].Limit;
            if (band == 0)
                continue;
            foreach (var literal in HeaviestClique())
            {
                terms.Add((literal.Binary, literal.IsOn ? -band : band));
                lower += literal.IsOn ? 0 : band;
            }
        }

        ownWork += 200 + (30 * live.Count * live.Count);
        var row = SparseVector.Of(terms);
        lower -= Tolerances.Rounding * (Math.Abs(most) + Math.Abs(lower));
        if (row.Count > 0 && row.Dot(basis.Values) < lower - MinValue)
            found.Add(new(CutKind.Rounding, row, lower));
    }

    /// <summary>Greedily, from the literal of greatest value.</summary>
    private List<Literal> HeaviestClique()
    {
        literals.Sort((one, other) => other.ValueAt(point).CompareTo(one.ValueAt(point)));
        clique.Clear();
        foreach (var literal in literals)
        {
            if (clique.TrueForAll(member => probing.Conflict(member, literal)))
                clique.Add(literal);
        }

        return clique;
    }
}
