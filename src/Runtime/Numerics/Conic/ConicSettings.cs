namespace OnOffQp.Numerics.Conic;

internal sealed record ConicSettings
{
    /// <summary>The relative residuals and gap that still count as nearly optimal.</summary>
    public const double LooseTolerance = 1e-5;

    public static ConicSettings Default { get; } = new();

    /// <summary>All that can be had of a program whose data are exact.</summary>
    public static ConicSettings Precise { get; } = new() { IsPrecise = true, HasExactData = true, Tolerance = 1e-20 };

    /// <summary>Double-double arithmetic, at some twenty times the cost.</summary>
    public bool IsPrecise { get; init; }

    /// <summary>No number in the program comes from a sum that may have cancelled, so proofs leave no margin for that.</summary>
    public bool HasExactData { get; private init; }

    public Deadline Deadline { get; init; }

    /// <summary>The relative residuals and gap at which the solve ends.</summary>
    public double Tolerance { get; init; } = 1e-8;

    /// <summary>The solve ends as soon as its bound reaches this value.</summary>
    public double Cutoff { get; init; } = double.PositiveInfinity;
}
