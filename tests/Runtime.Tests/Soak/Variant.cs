using OnOffQp.Problems;

namespace OnOffQp.Tests.Soak;

/// <summary>The base model in another form, with the ways between the two.</summary>
/// <param name="Problem">What the solver is given.</param>
/// <param name="Origin">The base point at which its variables are zero.</param>
internal sealed record Variant(Problem Problem, double[] Origin)
{
    public string[] Steps { get; init; } = [];

    /// <summary>The objective that the solver reports is this times the base model's.</summary>
    public double ObjectiveFactor { get; init; } = 1;

    /// <summary>The objective has a variable of its own, which a solution may leave higher than it has to be.</summary>
    public bool MayOverstate { get; init; }

    public Func<double[], double[]> ToBase { get; init; } = point => point;

    /// <summary>A base point in this form, to rounding; null where the form has variables of its own.</summary>
    public Func<double[], double[]?> FromBase { get; init; } = point => point;

    /// <summary>Whether a base point is within the caps that were added, and so speaks for this form too.</summary>
    public Predicate<double[]> Admits { get; init; } = _ => true;

    public string Name => Steps is [] ? "base" : string.Join('+', Steps);

    public static Variant Of(Specimen specimen) => new(specimen.Problem, new double[specimen.Sizes.Length]);

    /// <summary>This variant after a change of variables.</summary>
    public Variant Mapped(Problem problem, Func<double[], double[]?> forward, Func<double[], double[]> back) => this with
    {
        Problem = problem,
        FromBase = point => FromBase(point) is { } here ? forward(here) : null,
        ToBase = point => ToBase(back(point)),
    };
}
