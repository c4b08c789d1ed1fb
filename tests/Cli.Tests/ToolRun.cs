using System.Text;
using System.Text.Json.Nodes;
using OnOffQp.Cli;

namespace OnOffQp.Tests.Cli;

/// <summary>One run of the tool, in this process.</summary>
internal sealed record ToolRun(int ExitCode, string Out, string Error)
{
    public JsonNode Json => JsonNode.Parse(Out == "" ? throw new InvalidOperationException(Error) : Out)!;

    public double Objective => (double?)Json["objective"] ?? throw new InvalidOperationException(ToString());

    public string Status => (string)Json["status"]!;

    public Dictionary<string, double> Values => Json["values"]!.AsObject().ToDictionary(entry => entry.Key, entry => (double)entry.Value!);

    /// <summary>Runs a command on a file, with flags that are separated by spaces and then any that hold spaces.</summary>
    public static ToolRun Of(string command, string file, string flags, params string[] more) =>
        Of([command, file, .. flags.Split(' ', StringSplitOptions.RemoveEmptyEntries), .. more]);

    public static ToolRun Of(string[] args, CancellationToken cancellation = default)
    {
        using StringWriter output = new(), error = new();
        return new(Tool.Run(args, new(output, error), cancellation), output.ToString(), error.ToString());
    }

    public static string Sample(string name) => Path.Combine(SharedFolder.Checkout, "samples", name);

    public static string Case(string name) => Path.Combine(SharedFolder.Checkout, "tests", "Cli.Tests", "Cases", name);

    public void AssertRefused(params string[] words)
    {
        Assert.True((ExitCode, Out) == (2, ""), ToString());
        AssertSays(words);
    }

    public void AssertSays(params string[] words) =>
        Assert.All(words, word => Assert.True((Out + Error).Contains(word, StringComparison.Ordinal), $"no '{word}' in {this}"));

    public override string ToString() => $"exit code {ExitCode}: {Error}{Out}";
}

/// <summary>A folder for the files of one test.</summary>
internal sealed class Scratch : IDisposable
{
    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory();

    public string PathOf(string name) => Path.Combine(folder.FullName, name);

    /// <summary>Writes text whose lines are separated by line breaks or " | ".</summary>
    public string Write(string name, string text, Encoding? encoding = null)
    {
        File.WriteAllText(PathOf(name), text.Replace(" | ", "\n", StringComparison.Ordinal), encoding ?? new UTF8Encoding());
        return PathOf(name);
    }

    /// <summary>Copies a file, with one word changed.</summary>
    public string Edit(string path, string old, string replacement) =>
        Write(Path.GetFileName(path), File.ReadAllText(path).Replace(old, replacement, StringComparison.Ordinal));

    public void Dispose() => folder.Delete(recursive: true);
}
