using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;
using OnOffQp.Generators.Checks;
using OnOffQp.Generators.Reading;

namespace OnOffQp.Generators.Bodies;

/// <summary>Warns of variables and constraints that play no part in the model.</summary>
internal static class UsageChecks
{
    private static readonly string[] VariableParameters = ["switch", "variables", "first", "second", "Intercept"];

    public static void Run(ModelBodies bodies, Faults faults)
    {
        // Code that is handed the model itself may use any member that it can see.
        var escapes = bodies.Operations.Any(operation => operation is IInstanceReferenceOperation { IsImplicit: false }
            && operation.Parent is not (IMemberReferenceOperation or IInvocationOperation));
        var members = bodies.Model.Members;
        HashSet<string?> used =
        [
            .. bodies.Operations.Where(operation => operation.Parent is not INameOfOperation)
                .Select(operation => ModelBodies.SymbolOf(operation) is { } symbol ? bodies.Model.Find(symbol)?.Name : null),
            .. members.Where(member => member.IsBlock || member.IsVariable)
                .SelectMany(member => VariableParameters.Select(name => member[name].Name)),
        ];
        var unused = members.Where(member => !used.Contains(member.Name) && member is { Goals: [], Symbol.IsOverride: false }
            && Names.Same(member.Symbol.ContainingType, bodies.Model.Type)
            && !(escapes && member.Symbol.DeclaredAccessibility != Accessibility.Private));
        foreach (var member in unused)
        {
            if (member.IsVariable && !MayServeDerivedModel(member, bodies.Model))
                faults.Add(Rules.UnusedVariable, member.Location, member.Name);
            else if (member is { Role: Role.None, Symbol: not IFieldSymbol and { IsStatic: false } } && Names.IsConstraint(member.Type))
                faults.AddFixable(Rules.UnmarkedConstraint, member.Location, Marking(member), member.Name);
        }
    }

    private static bool MayServeDerivedModel(Member variable, ModelSymbols model) =>
        variable.Symbol.DeclaredAccessibility != Accessibility.Private && !model.Type.IsSealed && (model.Type.IsAbstract
            || UnreadAttributes.IsBaseOfAny(model.Type, model.Compilation, other => Names.IsModel(other) && !Names.Same(other, model.Type)));

    /// <summary>A method with parameters needs index sets, which only its author knows.</summary>
    private static TextFix? Marking(Member member) => member is { Parameters: [], Syntax: MemberDeclarationSyntax syntax }
        ? TextFix.Insert("Add [Constraint]", syntax.SpanStart, "[Constraint] ")
        : null;
}
