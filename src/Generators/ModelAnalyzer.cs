using System.Collections.Concurrent;
using System.Collections.Immutable;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Operations;
using OnOffQp.Generators.Bodies;
using OnOffQp.Generators.Checks;
using OnOffQp.Generators.Reading;

namespace OnOffQp.Generators;

/// <summary>
/// Checks the bodies of objectives and constraints, and attributes outside models. It reports only what holds whatever the data; the rest is
/// checked at run time.
/// </summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
public sealed class ModelAnalyzer : DiagnosticAnalyzer
{
    /// <inheritdoc/>
    public override ImmutableArray<DiagnosticDescriptor> SupportedDiagnostics { get; } =
    [
        Rules.SetMismatch, Rules.NotConvex, Rules.NotQuadratic, Rules.StrictInequality,
        Rules.UnusedVariable, Rules.UnmarkedConstraint, Rules.BigM, Rules.EmptyCount, Rules.NotNumbers, Rules.UnreadAttribute,
        Rules.DroppedConstraint, Rules.NotASwitch, Rules.NoValueYet, Rules.UnknownKeyType,
    ];

    /// <inheritdoc/>
    public override void Initialize(AnalysisContext context)
    {
        context.EnableConcurrentExecution();

        // Every model has a generated part, and would be skipped as a whole without this.
        context.ConfigureGeneratedCodeAnalysis(GeneratedCodeAnalysisFlags.Analyze);
        context.RegisterSymbolStartAction(StartType, SymbolKind.NamedType);
        context.RegisterOperationAction(
            found => Report(faults => OperatorChecks.Run(found.Operation, faults), found.ReportDiagnostic),
            OperationKind.Binary,
            OperationKind.CompoundAssignment,
            OperationKind.Argument,
            OperationKind.Invocation);
        context.RegisterOperationAction(
            found => Report(faults => ValueChecks.Run(found.Operation, faults), found.ReportDiagnostic),
            OperationKind.Unary,
            OperationKind.Binary,
            OperationKind.CompoundAssignment,
            OperationKind.Invocation);
        context.RegisterSymbolAction(CheckOutsideModel, SymbolKind.NamedType);
        context.RegisterOperationAction(CheckFunction, OperationKind.LocalFunction, OperationKind.AnonymousFunction);
    }

    private static void CheckOutsideModel(SymbolAnalysisContext context) =>
        Report(faults => UnreadAttributes.OutsideModel((INamedTypeSymbol)context.Symbol, context.Compilation, faults), context.ReportDiagnostic);

    private static void CheckFunction(OperationAnalysisContext context)
    {
        var function = (context.Operation as ILocalFunctionOperation)?.Symbol ?? ((IAnonymousFunctionOperation)context.Operation).Symbol;
        Report(faults => UnreadAttributes.OnFunction(function, faults), context.ReportDiagnostic);
    }

    private static void StartType(SymbolStartAnalysisContext context)
    {
        if (context.Symbol is not INamedTypeSymbol type || !Names.IsModel(type))
            return;

        var blocks = new ConcurrentQueue<(ISymbol Owner, IOperation Block)>();
        context.RegisterOperationBlockAction(found =>
        {
            foreach (var block in found.OperationBlocks.Where(block => !found.IsGeneratedCode && block is not IAttributeOperation))
                blocks.Enqueue((found.OwningSymbol, block));
        });
        context.RegisterSymbolEndAction(end => Report(faults => CheckModel(new(type, end.Compilation), blocks, faults), end.ReportDiagnostic));
    }

    private static void CheckModel(ModelSymbols model, IEnumerable<(ISymbol, IOperation)> blocks, Faults faults)
    {
        // The generator adds IModel only if the declarations are valid. If they are not, what the bodies show would follow from that.
        if (!model.Type.Interfaces.Any(face => Names.Ours(face) == "IModel"))
            return;

        var bodies = new ModelBodies(model, blocks);
        new SetChecks(bodies, faults).Run();
        new ConvexityChecks(bodies, faults).Run();
        new KinkChecks(bodies, faults).Run();
        new SwitchChecks(bodies, faults).Run();
        new LogicChecks(bodies, faults).Run();
        DroppedConstraints.Run(bodies, faults);
        UsageChecks.Run(bodies, faults);
    }

    private static void Report(Action<Faults> check, Action<Diagnostic> report)
    {
        var faults = new Faults();
        check(faults);
        faults.Found.ForEach(report);
    }
}
