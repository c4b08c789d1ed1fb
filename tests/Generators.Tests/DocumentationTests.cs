using System.Reflection;
using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using OnOffQp.Generators.Checks;

namespace OnOffQp.Tests;

/// <summary>
/// Compiles the C# of each page. Its types are shared by the page, and its statements run on as one program. A comment that opens with
/// "csharp" holds set-up that is not shown, and a block after the comment "members of X" goes inside the class X.
/// </summary>
public partial class DocumentationTests
{
    public static TheoryData<string> Pages =>
        ["README.md", .. Directory.GetFiles(Path.Combine(SharedFolder.Checkout, "docs"), "*.md").Select(path => $"docs/{Path.GetFileName(path)}")];

    private static List<string> Ids =>
        [.. typeof(Rules).GetFields(BindingFlags.Public | BindingFlags.Static).Select(rule => ((DiagnosticDescriptor)rule.GetValue(null)!).Id)];

    [Theory]
    [MemberData(nameof(Pages))]
    public async Task The_code_compiles_without_a_warning(string page) => Assert.Empty(await Compile(Read(page)));

    [Fact]
    public async Task Code_that_has_rotted_is_caught() =>
        Assert.Equal("CS0117", Assert.Single(await Compile("```csharp\nConsole.WriteLine(new SolveOptions { Tolerance = 1 });\n```\n")).Id);

    [Fact]
    public void Each_diagnostic_has_an_entry_and_a_test()
    {
        Assert.Equal(Ids, Heading().Matches(Read("docs/diagnostics.md")).Select(match => match.Groups[1].Value));
        Assert.Equal(Ids, DiagnosticTests.Cases.Cast<object[]>().Select(row => $"OOQ{row[0]:000}").Distinct());
    }

    private static string Read(string path) => File.ReadAllText(Path.Combine(SharedFolder.Checkout, path));

    private static Task<List<Diagnostic>> Compile(string markdown)
    {
        var units = Block().Matches(markdown)
            .Select(block => block.Groups["owner"].Success
                ? $"partial class {block.Groups["owner"]} {{\n{block.Groups["code"]}}}"
                : block.Groups["code"].Value)
            .Select(code => CSharpSyntaxTree.ParseText(code).GetCompilationUnitRoot()).ToList();
        var usings = string.Concat(units.SelectMany(unit => unit.Usings).Select(directive => $"{directive}\n").Append("using Samples;\n").Distinct());
        var members = units.SelectMany(unit => unit.Members).ToLookup(member => member is GlobalStatementSyntax, member => member.ToFullString());
        var input = Build.Compile(
        [
            $"{usings}{string.Concat(members[true])}",
            .. members[false].Select(type => usings + type),
            Read("samples/Portfolio/Portfolio.cs"),
            Read("samples/Portfolio/Market.cs"),
        ]);
        var kind = members[true].Any() ? OutputKind.ConsoleApplication : OutputKind.DynamicallyLinkedLibrary;
        return new Build(input.WithOptions(input.Options.WithOutputKind(kind))).Diagnostics();
    }

    [GeneratedRegex(
        @"(?:<!-- members of (?<owner>\w+) -->\s*)?```(?:csharp|cs|c#)\n(?<code>.*?)```|<!-- csharp\n(?<code>.*?)-->", RegexOptions.Singleline)]
    private static partial Regex Block();

    [GeneratedRegex(@"^## (OOQ\d+)", RegexOptions.Multiline)]
    private static partial Regex Heading();
}
