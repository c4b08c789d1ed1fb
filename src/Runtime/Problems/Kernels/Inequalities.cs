using System.ComponentModel;
using OnOffQp.Kernels.Formulas;

namespace OnOffQp.Kernels;

/// <summary>
/// Receives what a kernel writes about one piece. An inequality with a coefficient that is not finite needs a bound that is absent,
/// and is left out. For generated code.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class Inequalities
{
    private Units units = Units.Same;
    private Affine point;

    internal Inequalities()
    {
    }

    internal List<Affine> Rows { get; } = [];

    internal List<Cone> Cones { get; } = [];

    /// <summary>Each is at least 0, and in units of cost.</summary>
    internal List<Affine> Cuts { get; } = [];

    /// <summary>Adds row ≥ 0.</summary>
    public void AddRow(Affine row)
    {
        if (row.IsFinite)
            Rows.Add(units.ToSolver(row));
    }

    /// <summary>Adds cost · share ≥ root².</summary>
    public void AddCone(Affine cost, Affine share, Affine root)
    {
        if (cost.IsFinite && !root.IsZero)
            Cones.Add(new(units.ToSolver(cost, units.Cost), share, units.ToSolver(root, Math.Sqrt(units.Cost))));
    }

    /// <summary>Offers the cut tangent ≥ 0, which is kept if the point violates it.</summary>
    public void AddCut(Affine tangent)
    {
        if (tangent.IsFinite && ValueOf(tangent) < 0)
            Cuts.Add(units.ToSolver(tangent, units.Cost));
    }

    /// <summary>The value at the point that is being separated.</summary>
    public double ValueOf(Affine function) => units.ToSolver(function).Dot(point);

    internal void Start(Units kernelUnits, in Affine separated)
    {
        (units, point) = (kernelUnits, separated);
        Rows.Clear();
        Cones.Clear();
        Cuts.Clear();
    }
}
