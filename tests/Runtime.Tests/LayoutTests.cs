using System.Text.RegularExpressions;

namespace OnOffQp.Tests;

public partial class LayoutTests
{
    private static readonly string[] Order = ["Numerics", "Problems", "Formats", "Presolve", "Splitting", "NodeSolvers", "Search", "Solving"];
    private static readonly string Runtime = Path.Combine(SharedFolder.Checkout, "src", "Runtime");

    private static readonly (string Folder, string Name, string Code)[] Files =
    [
        .. Directory.GetFiles(Runtime, "*.cs", SearchOption.AllDirectories).Select(path =>
            (Path.GetRelativePath(Runtime, path).Split(Path.DirectorySeparatorChar)[0], Path.GetFileName(path),
                Prose().Replace(File.ReadAllText(path), ""))),
    ];

    [Fact]
    public void Every_file_is_in_a_folder_of_the_order() => Assert.Equal(Order.Order(), Files.Select(file => file.Folder).Distinct().Order());

    [Fact]
    public void No_folder_uses_a_later_one()
    {
        // The public types share one namespace, so they are looked for by name.
        var names = Files.SelectMany(file => PublicType().Matches(file.Code).Select(match => (file.Folder, Name: match.Groups[1].Value)))
            .Concat(Order.Select(folder => (Folder: folder, Name: $@"OnOffQp\.{folder}")))
            .ToArray();
        Assert.Contains(("Solving", "SolveOptions"), names);
        Assert.Empty(
            from file in Files
            from name in names
            where Array.IndexOf(Order, name.Folder) > Array.IndexOf(Order, file.Folder) && Regex.IsMatch(file.Code, $@"\b{name.Name}\b")
            select $"{file.Folder}/{file.Name} uses {name.Name}");
    }

    [GeneratedRegex("//.*|\"[^\"\n]*\"")]
    private static partial Regex Prose();

    [GeneratedRegex(@"^public [a-z ]*(?:class|enum|record|struct|interface) (\w+)", RegexOptions.Multiline)]
    private static partial Regex PublicType();
}
