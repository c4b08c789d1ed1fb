namespace OnOffQp.Tests;

internal static class Close
{
    /// <summary>A gap so small that solutions can be compared with closed forms.</summary>
    public static SolveOptions Exact { get; } = new() { Gap = 1e-8 };

    public static void To(double expected, double? actual, double tolerance = 1e-6) =>
        Assert.Equal(expected, Assert.NotNull(actual), tolerance * Math.Max(1, Math.Abs(expected)));

    public static void Relative(double expected, double? actual, double tolerance = 1e-6) =>
        Assert.Equal(expected, Assert.NotNull(actual), tolerance * Math.Abs(expected));

    public static void To(double[] expected, IEnumerable<double> actual, double tolerance = 1e-6) =>
        Assert.Equal(expected, actual, (left, right) => Math.Abs(left - right) <= tolerance * Math.Max(1, Math.Abs(left)));

    public static void Refused(Func<object> solve, params string[] phrases)
    {
        var message = Assert.Throws<ModelException>(solve).Message;
        Assert.All(phrases, phrase => Assert.Contains(phrase, message, StringComparison.Ordinal));
    }
}
