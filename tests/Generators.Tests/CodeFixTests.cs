using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CodeActions;
using Microsoft.CodeAnalysis.Text;
using OnOffQp.CodeFixes;

namespace OnOffQp.Tests;

public class CodeFixTests
{
    [Theory]
    [InlineData("[Model] public sealed ‹¦partial ›record M { [Minimize] Linear Goal => 0; }")]
    [InlineData("[DiagonalBlock(nameof(Weight))] public ‹¦partial ›Quadratic Norm { get; }")]
    [InlineData("[DiagonalBlock(‹\"weight\"¦nameof(Weight)›)] public partial Quadratic Norm { get; }")]
    [InlineData("[DiagonalBlock(nameof(‹Wieght¦Weight›))] public partial Quadratic Norm { get; }")]
    [InlineData("[Continuous] public partial ‹Variables¦Variable› X { get; } [DiagonalBlock(nameof(X))] public partial Quadratic Norm { get; }")]
    [InlineData(
        "[OnOff(\"Held\")] partial Variables X { get; } [DiagonalBlock(\"X\", Relaxation = Relaxation.‹Conic¦Hull›)] partial Quadratic Q { get; }")]
    [InlineData("[Constraint] Constraint Either => Weight[0] >= 0.1 ‹||¦|› Weight[1] >= 0.1;")]
    [InlineData("record Lot(int Size); [Index] Lot[] Lots => []; [Binary(nameof(Lots))] partial Variables Sold { get; }"
        + "[Constraint] Constraint Most => Sold.Dot(‹lot¦(Lot lot)› => lot.Size) <= 9;")]
    [InlineData("[Constraint] Constraint Size => Held.Sum() ‹<¦<=› 5;")]
    [InlineData("/// <summary>All is invested.</summary>\n‹¦[Constraint] ›public Constraint Budget => Weight.Sum() == 1;")]
    [InlineData("‹¦[Model] ›public partial class M { [Binary] public partial Variable Z { get; } [Minimize] Linear Goal => Z; }")]
    public async Task The_fix_gives_a_model_that_compiles_in_silence(string text)
    {
        var (wrong, right) = (Slips.Wrong(Slips.InModel(text)), Slips.Right(Slips.InModel(text)));
        var provider = new ModelCodeFixes();
        var fault = Assert.Single(await new Build(wrong).Diagnostics(), diagnostic => provider.FixableDiagnosticIds.Contains(diagnostic.Id));

        using var workspace = new AdhocWorkspace();
        var document = workspace.AddProject("User", LanguageNames.CSharp).AddDocument("File0.cs", SourceText.From(wrong));
        var actions = new List<CodeAction>();
        await provider.RegisterCodeFixesAsync(new(document, fault, (action, _) => actions.Add(action), default));
        var change = Assert.IsType<ApplyChangesOperation>(Assert.Single(await Assert.Single(actions).GetOperationsAsync(default)));

        Assert.Equal(right, (await change.ChangedSolution.GetDocument(document.Id)!.GetTextAsync()).ToString());
        Assert.Empty(await new Build(right).Diagnostics());
    }
}
