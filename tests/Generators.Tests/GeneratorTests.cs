using System.Globalization;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using OnOffQp.Generators;

namespace OnOffQp.Tests;

/// <summary>The generator on every kind of class, on broken code, in any culture, and after edits.</summary>
public class GeneratorTests
{
    private const string Body = """
        {
            [Binary] public partial Variable On { get; }
            [OnOff(nameof(On), MinWhenOn = -1.5, MaxWhenOn = 1e20)] public partial Variable X { get; }
            [DiagonalBlock(nameof(X), 0.5, Around = -1)] public partial Quadratic Distance { get; }
            [Minimize] Quadratic Objective => Distance + 0.25 * On;
        }
        """;

    [Fact]
    public async Task Every_kind_of_class_can_be_a_model()
    {
        var build = new Build(
            $"[Model] partial class Plain {Body} [Model] partial class plain2 {Body} [Model] partial class Plain2 {Body}",
            $"[Model] partial class Plain<T> where T : struct {Body} [Model] partial record Record([property: Index] int Size) {Body}",
            $"namespace @event.Inner {{ [Model] partial class @class {Body} [Model] partial class Plain {Body} }}",
            $"partial record struct Outer<TKey> {{ internal partial interface IMiddle {{ [Model] internal partial class Nested {Body} }} }}",
            $"[Model] abstract partial class Abstract {Body} class Concrete : Abstract;",
            """
            public static class Entry
            {
                public static double?[] Run() =>
                [
                    new Plain().Solve().Objective, new plain2().Solve().Objective, new Plain<int>().Solve().Objective,
                    new Record(1).Solve().Objective,
                    new @event.Inner.@class().Solve().Objective, new @event.Inner.Plain().Solve().Objective,
                    new Outer<string>.IMiddle.Nested().Solve().Objective, new Concrete().Solve().Objective,
                ];
            }
            """);
        Assert.All(Build.Run<double?[]>(build.Output), objective => Assert.Equal(0.25, objective!.Value, 1e-6));
        Assert.Empty(await build.Diagnostics());
    }

    [Fact]
    public async Task Members_may_be_inherited_static_or_named_like_anything()
    {
        var build = new Build("""
            enum Side { Left, Right }
            public abstract class Base
            {
                [Index] internal static Side[] Sides = [Side.Left, Side.Right];
                [Data(nameof(Sides))] protected abstract double[] model { get; }
            }

            [Model]
            public partial class Odd : Base
            {
                const double @float = 1;
                protected override double[] model => [2, 3];
                [Binary(nameof(Sides))] private partial Variables Status { get; }
                [OnOff(nameof(Status), MinWhenOn = nameof(@float), MaxWhenOn = nameof(model))] internal partial Variables @in { get; }
                [Continuous(Max = 0)] public virtual partial Variable HasSolution { get; }
                [Maximize] Linear Gap() => @in.Sum() + HasSolution;
                [Constraint(nameof(Sides))] Constraint? i(Side j) => j == Side.Left ? Status[j] == 0 : null;
            }

            public static class Entry { public static double Run() => new Odd().Solve(start: new Odd().Solve()).@in[Side.Right]; }
            """);
        Assert.Empty(await build.Diagnostics());
        Assert.Equal(3, Build.Run<double>(build.Output), 1e-6);
    }

    [Fact]
    public async Task A_model_that_cannot_be_generated_leaves_the_others_alone()
    {
        var build = new Build($"[Model] class Whole; [Model] partial class Good {Body}");
        Assert.Equal("OOQ001", Assert.Single(await build.Diagnostics()).Id);
        Assert.Single(build.Generated, text => text.Contains("partial class Good", StringComparison.Ordinal));
    }

    [Fact]
    public async Task Two_files_give_the_same_output_in_either_order()
    {
        const string First =
            $"using Keys = System.Collections.Generic.List<int>; [Model] partial class M {{ [Index] Keys Items = [1]; }} partial class M {Body}";
        const string Second = """
            using Keys = System.Version[];
            partial class M
            {
                [Index] Keys Versions = [];
                [Continuous(nameof(Versions), nameof(Items))] public partial Variables Y { get; }
                [Constraint] Constraints Floor => Y >= X;
            }
            """;
        var build = new Build(First, Second);
        Assert.Empty(await build.Diagnostics());
        Assert.Equal(build.Generated, new Build(Second, First).Generated);
    }

    [Fact]
    public async Task A_half_typed_model_never_crashes_the_generator_or_the_analyzer()
    {
        var random = new Random(1);
        var samples = Directory.GetDirectories(Path.Combine(SharedFolder.Checkout, "samples")).Order(StringComparer.Ordinal)
            .Select(folder => Path.Combine(folder, $"{Path.GetFileName(folder)}.cs")).Where(File.Exists).Select(File.ReadAllText).ToList();
        Assert.NotEmpty(samples);
        samples.AddRange(Directory.GetFiles(AttemptTests.Folder).Order(StringComparer.Ordinal).Select(File.ReadAllText));
        for (var trial = 0; trial < 99; trial++)
        {
            var text = samples[trial % samples.Count];
            var start = random.Next(text.IndexOf("[Model]", StringComparison.Ordinal), text.Length);
            var broken = trial % 5 == 0 ? text[..start] : text.Remove(start, Math.Min(random.Next(1, 25), text.Length - start));
            Assert.DoesNotContain(await new Build(broken).Diagnostics(), diagnostic => diagnostic.Id is "AD0001" or "CS8785");
        }
    }

    [Theory]
    [InlineData("de-DE")]
    [InlineData("sv-SE")]
    [InlineData("tr-TR")]
    public void The_bytes_are_the_same_in_any_culture(string culture)
    {
        string[] files = [$"[Model] partial class Illi {Body}", Slips.InModel("")];
        var (before, expected) = (CultureInfo.CurrentCulture, new Build(files).Generated);
        try
        {
            CultureInfo.CurrentCulture = new(culture);
            Assert.Equal(expected, new Build(files).Generated);
        }
        finally
        {
            CultureInfo.CurrentCulture = before;
        }
    }

    [Theory]
    [InlineData(50, "Unrelated", "Renamed", 0)]
    [InlineData(7, "[Model]", "// A comment moves everything.\n[Model]", 0)]
    [InlineData(7, "0.25 * On", "0.5 * On", 0)]
    [InlineData(7, "-1.5", "-2.5", 1)]
    public void Only_a_model_whose_declarations_changed_is_generated_again(int file, string before, string after, int again)
    {
        var input = Build.Compile([.. Enumerable.Range(0, 50).Select(k => $"[Model] partial class M{k} {Body}"), "class Unrelated;"]);
        var tree = input.SyntaxTrees.Single(candidate => candidate.FilePath == $"File{file}.cs");
        var edited = CSharpSyntaxTree.ParseText(tree.ToString().Replace(before, after, StringComparison.Ordinal), path: tree.FilePath);
        var run = new Build(input).Driver.RunGenerators(input.ReplaceSyntaxTree(tree, edited)).GetRunResult().Results[0];

        var specs = run.TrackedSteps[ModelGenerator.SpecStep].SelectMany(step => step.Outputs).ToList();
        var outputs = run.TrackedOutputSteps.SelectMany(steps => steps.Value).SelectMany(step => step.Outputs).ToList();

        // A file for each model, and one for the kernel that they share.
        Assert.Equal((50, 51), (specs.Count, outputs.Count));
        Assert.Equal(again, specs.Count(spec => spec.Reason is not (IncrementalStepRunReason.Cached or IncrementalStepRunReason.Unchanged)));
        Assert.Equal(again, outputs.Count(output => output.Reason != IncrementalStepRunReason.Cached));
    }
}
