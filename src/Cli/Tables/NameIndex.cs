using OnOffQp.Cli.Common;
using static OnOffQp.Formats.FileReport;

namespace OnOffQp.Cli.Tables;

/// <summary>Finds a name as it is given or, failing that, the only one that differs from it just in case, spaces or underscores.</summary>
internal sealed class NameIndex
{
    private readonly List<string> names;
    private readonly ILookup<string, string> similar;

    public NameIndex(IEnumerable<string> names)
    {
        this.names = [.. names.Distinct()];
        similar = this.names.ToLookup(Spelling.Loose);
    }

    public string? Find(string wanted)
    {
        var name = Cells.Clean(wanted);
        var found = similar[Spelling.Loose(name)].ToList();
        return found.Contains(name) ? name : found is [var only] ? only : null;
    }

    /// <summary>The names in a flag's values, which hold one each or several with commas between.</summary>
    public IEnumerable<string> Split(string[] given) => given.SelectMany(name => Find(name) is null ? name.Split(',') : [name]);

    /// <param name="wanted">The name.</param>
    /// <param name="source">The file and flag, for the refusal.</param>
    /// <param name="noun">What the names are of.</param>
    public string Require(string wanted, string source, string noun) =>
        Find(wanted) ?? throw new ModelException($"{source} names {Quote(wanted)}, which is not among the {noun}: {Wording.List(names, 30)}.");

    public HashSet<string> RequireAll(string[] given, string source, string noun) => [.. Split(given).Select(name => Require(name, source, noun))];
}
