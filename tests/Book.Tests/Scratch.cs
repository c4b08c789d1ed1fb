namespace OnOffQp.Tests.Books;

/// <summary>A folder for the files of one test, with copies of the sample's example.</summary>
internal sealed class Scratch : IDisposable
{
    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory("onoffqp-book");

    public Scratch()
    {
        foreach (var name in new[] { "market.json", "accounts.csv" })
            File.Copy(Path.Combine(SharedFolder.Checkout, "samples", "Book", "example", name), PathOf(name));
    }

    public string Folder => folder.FullName;

    public string PathOf(string name) => Path.Combine(Folder, name);

    public string Read(string name) => File.ReadAllText(PathOf(name));

    public void Write(string name, string text) => File.WriteAllText(PathOf(name), text);

    public void Edit(string name, string old, string replacement)
    {
        Assert.Contains(old, Read(name), StringComparison.Ordinal);
        Write(name, Read(name).Replace(old, replacement, StringComparison.Ordinal));
    }

    public Book ReadBook() => Book.Read(PathOf("market.json"), PathOf("accounts.csv"));

    public void Dispose() => folder.Delete(recursive: true);
}
