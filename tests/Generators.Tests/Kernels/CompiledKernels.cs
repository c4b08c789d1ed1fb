using System.Reflection;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using OnOffQp.Generators.Kernels;
using OnOffQp.Kernels;

namespace OnOffQp.Tests.Kernels;

/// <summary>Kernels of every shape, emitted and compiled once into an assembly that sees only the runtime's public types.</summary>
internal static class CompiledKernels
{
    private const double Absent = double.PositiveInfinity;

    private static readonly KernelBounds[] Nonnegative = [new(0, 1), new(0.25, 3), new(0, Absent), new(null, null), new(0, null)];
    private static readonly KernelBounds[] Signed = [new(-2, 1.5), new(-Absent, 0), new(-Absent, Absent)];

    // The paper's three classes, their two borders, a singular block, and blocks with a zero row.
    private static readonly LiteralCost?[] Costs =
        [null, new(2, 1, 3), new(2, 0, 3), new(2, -1, 3), new(2, -2, 3), new(1, -2, 5), new(1, -2, 4), new(0, 0, 2), new(3, 0, 0), new(0, 0, 0)];

    public static (KernelShape Shape, BlockKernel Kernel)[] All { get; } = Compile([.. Shapes()]);

    public static (KernelShape Shape, BlockKernel Kernel)[] Compile(params KernelShape[] shapes)
    {
        var instances = string.Join(", ", shapes.Select((_, k) => KernelEmitter.Instance($"K{k}")));
        var source = $"public static class Holder {{ public static object[] All = [{instances}]; }}\n"
            + string.Concat(shapes.Select((shape, k) => KernelEmitter.Emit(shape, $"K{k}")));
        string[] framework = ["System.Private.CoreLib", "System.Runtime", "System.Numerics.Vectors"];
        var paths = framework.Select(name => Assembly.Load(name).Location).Append(typeof(BlockKernel).Assembly.Location);
        var compilation = CSharpCompilation.Create(
            "Kernels",
            [CSharpSyntaxTree.ParseText(source)],
            paths.Select(path => MetadataReference.CreateFromFile(path)),
            new(OutputKind.DynamicallyLinkedLibrary, checkOverflow: true, warningLevel: 9999, nullableContextOptions: NullableContextOptions.Enable));

        using var image = new MemoryStream();
        Assert.DoesNotContain(compilation.Emit(image).Diagnostics, diagnostic => diagnostic.Severity >= DiagnosticSeverity.Warning);
        var kernels = (object[])Assembly.Load(image.ToArray()).GetType("Holder")!.GetField("All")!.GetValue(null)!;
        return [.. shapes.Zip(kernels.Cast<BlockKernel>())];
    }

    private static IEnumerable<KernelShape> Shapes()
    {
        KernelBounds[] all = [.. Nonnegative, .. Signed];
        foreach (var bounds in all)
        {
            yield return new(KernelRelaxation.Natural, KernelPairs.OwnSwitches, bounds);
            yield return new(KernelRelaxation.Perspective, KernelPairs.OwnSwitches, bounds);
            yield return new(KernelRelaxation.Auto, KernelPairs.None, bounds);
            yield return new(KernelRelaxation.Auto, KernelPairs.Mixed, bounds);
        }

        foreach (var (c, cost) in Costs.Index())
        {
            yield return new(KernelRelaxation.Conic, KernelPairs.SharedSwitch, all[c % all.Length]) { Cost = cost };
            yield return new(KernelRelaxation.Conic, KernelPairs.OwnSwitches, Nonnegative[0]) { Cost = cost };
            foreach (var (b, bounds) in Nonnegative.Index())
                yield return Declared(KernelRelaxation.Conic, bounds, Nonnegative[(b + c) % Nonnegative.Length], cost);
            foreach (var (b, bounds) in Signed.Append(Nonnegative[c % Nonnegative.Length]).Index())
                yield return Declared(KernelRelaxation.Hull, bounds, all[(b + c) % all.Length], cost);
        }
    }

    private static KernelShape Declared(KernelRelaxation relaxation, KernelBounds first, KernelBounds second, LiteralCost? cost) =>
        new(relaxation, KernelPairs.OwnSwitches, first) { Second = second, Cost = cost };
}
