namespace OnOffQp.Tests;

/// <summary>The public data and reference answers in <c>../shared</c>, which a checkout may lack.</summary>
internal static class SharedFolder
{
    public static string Checkout { get; } = FindCheckout();

    public static string? SkipReason => Directory.Exists(PathOf("reference")) ? null : "needs ../shared";

    public static string PathOf(string relative) => Path.GetFullPath(Path.Combine(Checkout, "..", "shared", relative));

    private static string FindCheckout()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Combine(folder.FullName, "OnOffQp.sln")))
            folder = folder.Parent ?? throw new InvalidOperationException("The tests run from inside the checkout.");
        return folder.FullName;
    }
}

internal sealed class SharedFactAttribute : FactAttribute
{
    public SharedFactAttribute() => Skip = SharedFolder.SkipReason;
}

internal sealed class SharedTheoryAttribute : TheoryAttribute
{
    public SharedTheoryAttribute() => Skip = SharedFolder.SkipReason;
}
