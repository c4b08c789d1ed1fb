using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using OnOffQp.Generators.Reading;

namespace OnOffQp.Generators.Checks;

/// <summary>Checks the class as a whole.</summary>
internal static class ClassChecks
{
    private static readonly string[] GeneratedNames = ["Result", "StartingPoint", "Solve"];

    /// <summary>Whether a second part of the class can be written at all.</summary>
    public static bool CanBeExtended(INamedTypeSymbol model, Faults faults, CancellationToken cancellation)
    {
        for (var type = model; type is not null; type = type.ContainingType)
        {
            if (type.IsFileLocal)
            {
                return faults.Add(
                    Rules.UnsupportedClass, model.Locations[0], model.Name, "generated code cannot reach a file-local type. Remove 'file'.");
            }

            var parts = type.DeclaringSyntaxReferences.Select(part => part.GetSyntax(cancellation)).OfType<TypeDeclarationSyntax>();
            if (parts.FirstOrDefault(part => !part.Modifiers.Any(SyntaxKind.PartialKeyword)) is { } whole)
                return faults.AddFixable(Rules.NotPartial, whole.Identifier.GetLocation(), AddPartial(whole.Keyword.SpanStart), type.Name);
        }

        return model.Name.Length > 0;
    }

    public static TextFix AddPartial(int position) => TextFix.Insert("Add 'partial'", position, "partial ");

    public static void Run(ModelSymbols model, Faults faults)
    {
        var type = model.Type;
        if (WhyUnsupported(type) is { } reason)
        {
            faults.Add(Rules.UnsupportedClass, type.Locations[0], type.Name, reason);
            return;
        }

        foreach (var taken in GeneratedNames.SelectMany(name => type.GetMembers(name)).Where(member => member is not IMethodSymbol { Name: "Solve" }))
            faults.Add(Rules.WrongDeclaration, taken.Locations[0], taken.Name, "be renamed: the generator adds a member of that name.");

        UnreadAttributes.InModel(model, faults);
        var goals = model.OwnGoals.SelectMany(member => member.Goals.Select(goal => (Member: member, Goal: goal))).ToList();
        if (goals.Count == 0 && !type.IsAbstract && !MayInheritObjective(model))
            faults.Add(Rules.NoObjective, type.Locations[0], type.Name);
        foreach (var (member, goal) in goals.Skip(1))
            faults.Add(Rules.SecondObjective, member.LocationOf(goal), goals[0].Member.Name);
    }

    private static string? WhyUnsupported(INamedTypeSymbol type) =>
        type.IsStatic ? "its data is held by an instance. Remove 'static'."
        : GeneratedNames.Contains(type.Name) ? "the generator adds a member of that name. Rename the class."
        : Names.ModelAbove(type) is { } other && IsForeign(other, type) && other.GetMembers(Protocol.Describe).IsEmpty
            ? $"'{other.Name}' was compiled by an older OnOffQp, and cannot be extended. Build it again."
        : null;

    /// <summary>The private members of a model in another assembly cannot be seen, so its objective is looked for at run time.</summary>
    private static bool MayInheritObjective(ModelSymbols model) => model.Members.Exists(member => member.Goals.Length > 0)
        || Names.Lineage(model.Base).Any(level => Names.IsModel(level) && IsForeign(level, model.Type));

    private static bool IsForeign(INamedTypeSymbol other, INamedTypeSymbol type) => !Names.Same(other.ContainingAssembly, type.ContainingAssembly);
}
