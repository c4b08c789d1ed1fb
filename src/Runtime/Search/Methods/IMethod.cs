namespace OnOffQp.Search;

/// <summary>One way to search. <see cref="MethodList"/> has them all.</summary>
internal interface IMethod
{
    string Name { get; }

    /// <summary>Accepts or declines, at little cost. It may look at which of the methods before it have accepted.</summary>
    Bid Consider(SearchContext context, IReadOnlyList<IMethod> accepted);

    /// <summary>Sets the search up. Null if that shows the method to be of no use after all.</summary>
    ISearch? Start(SearchContext context);
}

/// <summary>A method's answer: the reason why it declines, or the terms on which it takes part.</summary>
internal sealed record Bid
{
    public string? Refusal { get; private init; }

    /// <summary>The work that other methods do first, in proportion to what this one costs to set up.</summary>
    public long StartsAfter { get; init; }

    /// <summary>The work before the methods after it are even asked. It finds its own first solution.</summary>
    public long HeadStart { get; init; }

    /// <summary>The work that it gets while another has the better bound, for each unit that the other gets.</summary>
    public double Share { get; init; } = 0.03;

    /// <summary>It starts only while no other method has got through its root.</summary>
    public bool IsStandby { get; init; }

    /// <summary>No other method takes part.</summary>
    public bool IsExclusive { get; init; }

    public static Bid Declined(string reason) => new() { Refusal = reason };
}
