namespace OnOffQp.Cli.Common;

/// <summary>Tells the user, on standard error and at once, what was assumed or left out.</summary>
internal sealed class Notes(TextWriter error)
{
    private readonly List<string> all = [];

    public IReadOnlyList<string> All => all;

    public void Add(string note)
    {
        all.Add(note);
        error.WriteLine($"note: {note}");
    }
}
