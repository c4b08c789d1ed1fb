using Microsoft.CodeAnalysis;
using OnOffQp.Generators.Reading;

namespace OnOffQp.Generators.Checks;

/// <summary>Finds attributes of the language that stand where the generator does not read them.</summary>
internal static class UnreadAttributes
{
    private const string NotAMember = "only ordinary properties, fields and methods are read. Put the attribute on one of those.";

    /// <summary>Checks the model, its base classes and its interfaces.</summary>
    public static void InModel(ModelSymbols model, Faults faults)
    {
        var read = model.Members.Select(member => member.Symbol).ToList();
        foreach (var member in Names.Lineage(model.Type).SelectMany(Annotated))
        {
            if (read.Exists(symbol => Names.WithOverridden(symbol).Any(same => Names.Same(same, member))))
                continue;
            if (model.IsInBase(member) && !AttributesOf(member).Any(Member.GivesRole) && model.Find(member.Name) is { Goals.Length: > 0 })
                continue;
            var reason = IsOrdinary(member) && model.Find(member.Name) is { Symbol.ContainingType: var owner }
                ? $"a member of '{owner.Name}' hides it. Rename one of them, or make it virtual and override it."
                : NotAMember;
            Add(faults, member, reason, model.Type);
        }

        foreach (var member in model.Members.Where(member => member.Role != Role.None && !model.IsInBase(member.Symbol) && model.IsFromBase(member)))
        {
            var stated = Names.WithOverridden(member.Symbol).Skip(1).SelectMany(AttributesOf).Select(attribute => attribute.ToString());
            if (!stated.Contains(member.Attribute!.ToString()))
                Add(faults, member.Symbol, "an override cannot change the attribute that the base model gives it. Remove it here.", model.Type);
        }

        InInterfaces(model.Type, model.Type.AllInterfaces, faults);
    }

    /// <summary>Checks a type that is not itself a model.</summary>
    public static void OutsideModel(INamedTypeSymbol type, Compilation compilation, Faults faults)
    {
        if (Names.IsModel(type) || type.TypeKind == TypeKind.Interface || MissingModel.Reports(type))
            return;
        if (Names.ModelAbove(type) is { } model)
        {
            foreach (var member in Annotated(type).Where(member => !Names.WithOverridden(member).Skip(1).Any(other => Repeats(other, member))))
                Add(faults, member, $"'{type.Name}' is not marked as a model. Add [Model] and partial, so that it extends '{model.Name}'.", type);
            InInterfaces(type, type.AllInterfaces.Where(face => !type.BaseType!.AllInterfaces.Any(known => Names.Same(known, face))), faults);
        }
        else if (Annotated(type).FirstOrDefault() is { } first && !IsBaseOfAny(type, compilation, IsMeantAsModel))
        {
            if (!MayAwaitModel(type) && !IsBaseOfAny(type, compilation, MayAwaitModel))
                Add(faults, first, $"'{type.Name}' is neither a model nor a base class of one. Move the member to the model.", type);
            else if (Annotated(type).FirstOrDefault(member => member.DeclaredAccessibility == Accessibility.Private) is { } hidden)
                Add(faults, hidden, $"a model that derives from '{type.Name}' cannot see it. Make it protected.", type);
        }
    }

    /// <summary>Checks a local function or a lambda.</summary>
    public static void OnFunction(IMethodSymbol function, Faults faults)
    {
        if (AttributesOf(function).FirstOrDefault()?.ApplicationSyntaxReference is { } written)
            faults.Add(Rules.UnreadAttribute, written.GetSyntax().GetLocation(), function.Name is "" ? "lambda" : function.Name, NotAMember);
    }

    private static void InInterfaces(INamedTypeSymbol type, IEnumerable<INamedTypeSymbol> faces, Faults faults)
    {
        foreach (var member in faces.SelectMany(Annotated))
        {
            var found = type.FindImplementationForInterfaceMember(member);
            if (found is { ContainingType.TypeKind: TypeKind.Class } && Names.WithOverridden(found).Any(own => Repeats(own, member)))
                continue;
            var reason = "interfaces are not read. Declare the member, with its attribute, in the model or a base class.";
            faults.Add(Rules.UnreadAttribute, type.Locations[0], $"{member.ContainingType.Name}.{member.Name}", reason);
        }
    }

    /// <summary>Another assembly may hold the model, and an abstract class may be waiting for one.</summary>
    private static bool MayAwaitModel(INamedTypeSymbol type) =>
        type is { IsSealed: false, IsStatic: false } && (type.IsAbstract || IsVisibleOutside(type));

    private static bool IsMeantAsModel(INamedTypeSymbol type) => Names.IsModel(type) || MissingModel.Reports(type);

    public static bool IsBaseOfAny(INamedTypeSymbol type, Compilation compilation, Func<INamedTypeSymbol, bool> matches) =>
        compilation.GetSymbolsWithName(_ => true, SymbolFilter.Type).OfType<INamedTypeSymbol>()
            .Any(other => Names.Lineage(other).Any(level => Names.Same(level.OriginalDefinition, type)) && matches(other));

    private static bool IsVisibleOutside(INamedTypeSymbol? type) => type is null || (IsVisibleOutside(type.ContainingType)
        && type.DeclaredAccessibility != Accessibility.Private
        && (type.DeclaredAccessibility != Accessibility.Internal
            || type.ContainingAssembly.GetAttributes().Any(attribute => attribute.AttributeClass?.Name == "InternalsVisibleToAttribute")));

    private static IEnumerable<ISymbol> Annotated(INamedTypeSymbol type) =>
        type.GetMembers().Where(member => member is not ITypeSymbol && AttributesOf(member).Any());

    private static IEnumerable<AttributeData> AttributesOf(ISymbol member) => member.GetAttributes().Where(Member.IsMemberAttribute);

    private static bool IsOrdinary(ISymbol member) => member is { CanBeReferencedByName: true, IsImplicitlyDeclared: false };

    private static bool Repeats(ISymbol member, ISymbol other) =>
        !AttributesOf(other).Select(attribute => attribute.ToString()).Except(AttributesOf(member).Select(attribute => attribute.ToString())).Any();

    private static void Add(Faults faults, ISymbol member, string reason, INamedTypeSymbol checkedType)
    {
        var location = AttributesOf(member).First().ApplicationSyntaxReference?.GetSyntax().GetLocation();
        var named = (member as IMethodSymbol)?.AssociatedSymbol ?? (member as IFieldSymbol)?.AssociatedSymbol ?? member;

        // An editor gives a referenced project's members their source, but a diagnostic must lie in this compilation.
        var isOwn = Names.Same(member.ContainingAssembly, checkedType.ContainingAssembly);
        faults.Add(Rules.UnreadAttribute, (isOwn ? location : null) ?? checkedType.Locations[0], $"{named.ContainingType.Name}.{named.Name}", reason);
    }
}
