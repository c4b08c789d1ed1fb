using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;
using OnOffQp.Generators.Checks;
using OnOffQp.Generators.Reading;

namespace OnOffQp.Generators.Bodies;

/// <summary>Warns of constraints that are made and go nowhere. In other libraries, to make one is to impose it.</summary>
internal static class DroppedConstraints
{
    public static void Run(ModelBodies bodies, Faults faults)
    {
        foreach (var statement in bodies.Operations.OfType<IExpressionStatementOperation>())
        {
            var made = statement.Operation is ISimpleAssignmentOperation { Target: IDiscardOperation } discard ? discard.Value : statement.Operation;
            if (made is not IAssignmentOperation && made.Type is { } type && Names.IsConstraint(type))
                faults.Add(Rules.DroppedConstraint, made.Syntax.GetLocation(), "nothing keeps it");
        }

        var read = bodies.Operations.OfType<ILocalReferenceOperation>().Where(reference => !OnlyStores(reference))
            .ToLookup(reference => (ISymbol)reference.Local, SymbolEqualityComparer.Default);
        foreach (var local in bodies.Operations.OfType<IVariableDeclaratorOperation>().Select(declarator => declarator.Symbol))
        {
            if (Names.IsConstraint(local.Type) && !read.Contains(local))
                faults.Add(Rules.DroppedConstraint, local.Locations[0], $"'{local.Name}' is never read");
        }
    }

    private static bool OnlyStores(IOperation reference) => reference.Parent switch
    {
        IAssignmentOperation { Parent: IExpressionStatementOperation } assignment => assignment.Target == reference,
        IInvocationOperation { TargetMethod.Name: "Add" or "AddRange" } call => call.Instance == reference && !IsAlias(reference),
        _ => false,
    };

    /// <summary>Whether the list may be one that is held elsewhere too.</summary>
    private static bool IsAlias(IOperation reference) =>
        ((ILocalReferenceOperation)reference).Local.DeclaringSyntaxReferences.FirstOrDefault()?.GetSyntax() is not { } syntax
        || reference.SemanticModel!.GetOperation(syntax) is not IVariableDeclaratorOperation { Initializer.Value: var value }
        || ModelBodies.Bare(value) is not (IObjectCreationOperation or ICollectionExpressionOperation);
}
