using System.Collections.Immutable;
using System.Reflection;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Diagnostics;
using OnOffQp.Generators;

namespace OnOffQp.Tests;

/// <summary>Source files taken through the generator and the analyzer, as in a user's project.</summary>
internal sealed class Build
{
    private const string Usings = """
        global using System; global using System.Collections.Generic; global using System.IO; global using System.Linq;
        global using System.Threading; global using System.Threading.Tasks; global using OnOffQp;
        """;

    private static readonly string[] Assemblies =
    [
        "System.Private.CoreLib", "System.Runtime", "System.Collections", "System.Console", "System.Linq", "System.Numerics.Vectors",
        "System.Memory", "System.Text.Json", "MathNet.Numerics", "OnOffQp", "OnOffQp.Runtime", "OnOffQp.OrTools",
    ];

    private static readonly CSharpCompilation Empty = CSharpCompilation.Create(
        "User",
        [CSharpSyntaxTree.ParseText(Usings)],
        Assemblies.Select(name => MetadataReference.CreateFromFile(Assembly.Load(name).Location)),
        new(OutputKind.DynamicallyLinkedLibrary, nullableContextOptions: NullableContextOptions.Enable, warningLevel: 9999));

    private readonly ImmutableArray<Diagnostic> fromGenerator;

    public Build(params string[] files)
        : this(Compile(files))
    {
    }

    public Build(Compilation input)
    {
        Driver = CSharpGeneratorDriver
            .Create([new ModelGenerator().AsSourceGenerator()], driverOptions: new(default, trackIncrementalGeneratorSteps: true))
            .RunGeneratorsAndUpdateCompilation(input, out var output, out fromGenerator);
        Output = output;
        Assert.Null(Driver.GetRunResult().Results[0].Exception);
    }

    public GeneratorDriver Driver { get; }

    public Compilation Output { get; }

    public string[] Generated => [.. Driver.GetRunResult().GeneratedTrees.Select(tree => tree.ToString())];

    public static CSharpCompilation Compile(params string[] files) =>
        Empty.AddSyntaxTrees(files.Select((text, k) => CSharpSyntaxTree.ParseText(text, path: $"File{k}.cs")));

    /// <summary>Compiles to memory, and calls the public static method Run of the class Entry.</summary>
    public static T Run<T>(Compilation compilation)
    {
        using var image = new MemoryStream();
        Assert.DoesNotContain(compilation.Emit(image).Diagnostics, diagnostic => diagnostic.Severity >= DiagnosticSeverity.Warning);
        return (T)Assembly.Load(image.ToArray()).GetType("Entry")!.GetMethod("Run")!.Invoke(null, null)!;
    }

    /// <summary>The warnings and errors of the generator, the analyzer and the compiler. An analyzer that throws is among them.</summary>
    public async Task<List<Diagnostic>> Diagnostics()
    {
        var others = await Output.WithAnalyzers([new ModelAnalyzer()]).GetAllDiagnosticsAsync();
        return [.. fromGenerator.Concat(others).Where(diagnostic => diagnostic.Severity >= DiagnosticSeverity.Warning)];
    }
}
