using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace OnOffQp.Generators.Reading;

/// <summary>Finds what attributes name outside the model: an enum, as in nameof(Fuel), or a member of the keys, as in nameof(Unit.Min).</summary>
internal sealed class ImpliedMembers(ModelSymbols model)
{
    private static readonly string[] Values =
    [
        "Min", "Max", "MinWhenOn", "MaxWhenOn", "WhenOff", "MinSize", "Around", "weights", "factorCovariance", "specificVariance", "target",
        "b11", "b12", "b22",
    ];

    public void Resolve()
    {
        var declared = model.Members.Where(member => member.Role != Role.None).ToList();
        foreach (var member in declared)
        {
            for (var k = 0; k < member.SetArguments.Length; k++)
                member.SetArguments[k] = AsEnum(member, member.SetArguments[k]);
            if (member.Role == Role.Map)
                (member["from"], member["to"]) = (member.SetArguments[0], AsEnum(member, member["to"]));
        }

        foreach (var member in declared.Where(member => member.Role == Role.OnOff))
        {
            if (model.Find(member["switch"]) is { Role: Role.Binary } binary && model.SetsOf(binary) is [var target])
                member["Through"] = OfKeys(member, "Through", [.. member.SetArguments.Select(set => set.Name)], target);
        }

        foreach (var member in declared.Where(member => member.IsVariable || member.IsBlock))
        {
            var variables = member.IsVariable ? member : model.Find(member[member.Role == Role.PairBlock ? "first" : "variables"]);
            foreach (var name in Values)
                member[name] = OfKeys(member, name, variables is { IsVariable: true } ? model.SetsOf(variables) : [], null);
        }
    }

    private Argument AsEnum(Member owner, Argument set)
    {
        if (set.Name is not { } name || model.Find(name) is { IsImplied: false }
            || (SymbolOf(set) ?? KeyTypeInResult(owner, name)) is not INamedTypeSymbol { TypeKind: TypeKind.Enum } type)
        {
            return set;
        }

        var isTaken = model.Find(name) is { } namesake && !Names.Same(namesake.Type, type);
        return Bound(owner, set, new(type, type, isTaken ? type.ToDisplayString() : name, Role.Index));
    }

    private Argument OfKeys(Member owner, string setting, string?[] preferred, string? target)
    {
        var argument = owner[setting];
        if (argument.Named is not MemberAccessExpressionSyntax || SymbolOf(argument) is not { IsStatic: false } symbol
            || ((symbol as IPropertySymbol)?.Type ?? (symbol as IFieldSymbol)?.Type) is not { } type)
        {
            return argument;
        }

        var sets = model.Sets.Where(set => Names.IsKindOf(model.KeyTypeOf(set.Name), symbol.ContainingType)).ToList();

        // Where the keys' type is in several of the member's sets, its name does not say which is meant.
        if ((sets.FindAll(set => preferred.Contains(set.Name)) is { Count: > 0 } own ? own : sets) is not [var only])
            return argument;
        double? noBound = Names.Same(type, Names.WithoutNullable(type)) ? null : setting switch
        {
            "Min" or "MinWhenOn" => double.NegativeInfinity,
            "Max" or "MaxWhenOn" => double.PositiveInfinity,
            _ => null,
        };
        var name = $"{only.Name}.{symbol.Name}{(noBound is null ? "" : $" as {setting}")}";
        return Bound(owner, argument, new(symbol, type, name, target is null ? Role.Data : Role.Map, only.Name, target) { NoBound = noBound });
    }

    private Argument Bound(Member owner, Argument argument, Member implied)
    {
        model.Add(implied);
        if (!model.IsFromBase(owner) && !model.Implied.Exists(known => known.Name == implied.Name))
            model.Implied.Add(implied);
        return argument with { Value = implied.Name };
    }

    private ISymbol? SymbolOf(Argument argument) => argument.Named is { } named && model.Compilation.ContainsSyntaxTree(named.SyntaxTree)
        ? model.Compilation.GetSemanticModel(named.SyntaxTree).GetSymbolInfo(named).Symbol
        : null;

    /// <summary>A model in another assembly has only the enum's name in its attribute, but its result has the type.</summary>
    private static ITypeSymbol? KeyTypeInResult(Member variable, string name) =>
        variable.Symbol.ContainingType.GetTypeMembers("Result").SelectMany(result => result.GetMembers(variable.Name)).OfType<IPropertySymbol>()
            .SelectMany(property => (property.Type as INamedTypeSymbol)?.TypeArguments ?? []).FirstOrDefault(key => key.Name == name);
}
