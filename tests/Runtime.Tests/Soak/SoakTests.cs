namespace OnOffQp.Tests.Soak;

/// <summary>The first seeds of the benchmark's <c>soak</c>, which can replay any of them.</summary>
public class SoakTests
{
    private const int Seeds = 20;

    /// <summary>The long soak allows 0.1%, which so few solves cannot measure.</summary>
    private const int MostUnsettled = 1;

    public static TheoryData<string> FamilyNames => [.. Families.All.Select(family => family.Name)];

    [Theory]
    [MemberData(nameof(FamilyNames))]
    public void No_form_or_method_changes_the_answer(string name)
    {
        var family = Families.All.Single(family => family.Name == name);

        var failures = Enumerable.Range(1, Seeds).SelectMany(seed => Trial.Run(family, seed, Backend.Managed))
            .Where(attempt => attempt.Verdict != Verdict.Right).ToList();

        Assert.True(failures.Count <= MostUnsettled && failures.All(attempt => attempt.Verdict == Verdict.Unsettled), string.Join('\n', failures));
    }

    [Theory]
    [InlineData("chain", 629)] // A repeated equation, whose multipliers grow until they drown the cost.
    [InlineData("chain", 1221)] // The same, on variables with no cost of their own.
    [InlineData("unbounded", 250)] // A ray whose descent is 1e-12 of the linear terms.
    [InlineData("near-trees", 408)] // A row whose terms all vanish, but whose limit does not.
    [InlineData("money", 2003)] // A repeated equation, of which a prepared solve's elimination leaves only rounding.
    [InlineData("offset", 2064)] // The same, far from the origin.
    [InlineData("singular", 154)] // A block whose parameter can move along a variable that has no bounds.
    public void Hard_seeds_are_right(string name, int seed)
    {
        var attempts = Trial.Run(Families.All.Single(family => family.Name == name), seed, Backend.Managed);

        Assert.All(attempts, attempt => Assert.Equal(Verdict.Right, attempt.Verdict));
    }
}
