namespace OnOffQp.Expressions;

/// <summary>The values of expressions at one point. An atom that several others share is worked out once.</summary>
internal sealed class Valuation(double[] point)
{
    private readonly Dictionary<Atom, double> known = [];

    public double[] Point { get; } = point;

    public double Of(Expansion expansion)
    {
        var value = expansion.AffineFunction.Evaluate(Point);
        foreach (var (atom, weight) in expansion.Atoms)
            value += weight * Of(atom);
        return value;
    }

    public double Of(Atom atom) => known.TryGetValue(atom, out var value) ? value : known[atom] = atom.Evaluate(this);
}
