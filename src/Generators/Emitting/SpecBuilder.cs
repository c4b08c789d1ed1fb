using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using OnOffQp.Generators.Reading;

namespace OnOffQp.Generators.Emitting;

/// <summary>Turns a model's symbols into plain records.</summary>
internal static class SpecBuilder
{
    private static readonly string[] Bounds = ["Min", "Max", "MinWhenOn", "MaxWhenOn"];

    public static ModelSpec Of(ModelSymbols model, bool isValid)
    {
        var (type, members) = (model.Type, model.Members);
        var space = type.ContainingNamespace.IsGlobalNamespace ? null : type.ContainingNamespace.ToDisplayString();
        var spec = new ModelSpec(FileName(type), space, [.. Nesting(type).Select(Declaration)], [.. members.Select(Property).OfType<PropertySpec>()]);
        if (!isValid)
            return spec;

        var objective = members.First(member => member.Goals.Length > 0);
        return spec with
        {
            Indexes = [.. members.Where(member => member.Role == Role.Index).Select(index => new IndexSpec(index.Name, Access(index)))],
            Data = [.. Data(model)],
            Variables = [.. members.Where(member => member.IsVariable).OrderBy(member => member.Role == Role.OnOff).Select(x => Variable(x, model))],
            Blocks = [.. members.Where(member => member.IsBlock).Select(block => Block(block, model))],
            Objective = new(objective.Name, Read(objective), objective.Maximizes),
            Constraints = [.. members.Where(member => member.Role == Role.Constraint).Select(rule => Constraint(rule, model))],
            Reports = [.. members.Where(IsReported).Select(member => new ReportSpec(member.Name, Read(member)))],
        };
    }

    private static IEnumerable<INamedTypeSymbol> Nesting(INamedTypeSymbol? type) => type is null ? [] : Nesting(type.ContainingType).Append(type);

    /// <summary>File names must differ in more than case, so each ends in a hash of the exact name.</summary>
    private static string FileName(INamedTypeSymbol type)
    {
        var name = type.ToDisplayString();
        var hash = SourceFile.Hash(name);
        return $"{string.Concat(name.Select(letter => char.IsLetterOrDigit(letter) || letter == '.' ? letter : '_'))}.{hash}.g.cs";
    }

    private static string Declaration(INamedTypeSymbol type)
    {
        var keyword = type switch
        {
            { TypeKind: TypeKind.Interface } => "interface",
            { TypeKind: TypeKind.Struct } => type.IsRecord ? "record struct" : "struct",
            _ => type.IsRecord ? "record" : "class",
        };
        var parameters = type.Arity == 0 ? "" : $"<{string.Join(", ", type.TypeParameters.Select(parameter => Code.Identifier(parameter.Name)))}>";
        return $"partial {keyword} {Code.Identifier(type.Name)}{parameters}";
    }

    private static PropertySpec? Property(Member member) =>
        (member.IsVariable || member.IsBlock)
        && member is { Symbol: IPropertySymbol { IsPartialDefinition: true, PartialImplementationPart: null, SetMethod: null } }
        && member is { Type.TypeKind: not TypeKind.Error, Syntax: PropertyDeclarationSyntax syntax }
            ? new(member.Name, string.Join(" ", syntax.Modifiers.Select(modifier => modifier.Text)), Code.Type(member.Type))
            : null;

    private static string Access(Member member) =>
        $"{(member.Symbol.IsStatic ? Code.Type(member.Symbol.ContainingType) : "this")}.{Code.Identifier(member.Name)}";

    /// <summary>The value of a member that takes no arguments.</summary>
    private static string Read(Member member) =>
        member.Symbol is IMethodSymbol && member.Parameters.Count == 0 ? $"{Access(member)}()" : Access(member);

    private static IEnumerable<DataSpec> Data(ModelSymbols model)
    {
        var declared = model.Members.Where(member => member.IsVariable || member.IsBlock).Select(member => member.Attribute!).ToList();
        var named = declared.SelectMany(attribute => attribute.NamedArguments).ToList();
        var bounds = NamesIn(named.Where(argument => Bounds.Contains(argument.Key)).Select(argument => argument.Value));
        var used = NamesIn(declared.SelectMany(attribute => attribute.ConstructorArguments).Concat(named.Select(argument => argument.Value)));
        foreach (var member in model.Members)
        {
            var (name, mayBeNull) = (member.Name, Names.MayBeNull(member.Type));
            var access = Names.AsMathNetMatrix(member.Type) is null ? Access(member) : $"{Access(member)}?.ToArray()";
            if (member.Role == Role.Map)
                yield return new(name, access, DataKind.Map, [member["from"].Name!, member["to"].Name!], mayBeNull, false);
            else if (member.Role == Role.Data && !DataType.Of(member, model).HoldsNumbers)
                yield return new(name, access, DataKind.Labels, [.. model.SetsOf(member)], mayBeNull, false);
            else if (member.Role == Role.Data || (member.IsScalar && (used.Contains(name) || IsRealInput(member))))
                yield return new(name, access, DataKind.Numbers, [.. model.SetsOf(member)], mayBeNull, member.IsScalar || bounds.Contains(name));
        }
    }

    private static HashSet<string> NamesIn(IEnumerable<TypedConstant> arguments) =>
        [.. arguments.Where(argument => argument.Kind == TypedConstantKind.Primitive).Select(argument => argument.Value).OfType<string>()];

    /// <summary>A number that the caller sets, and that could be NaN.</summary>
    private static bool IsRealInput(Member member) =>
        Names.WithoutNullable(member.Type).SpecialType is SpecialType.System_Double or SpecialType.System_Single
        && member.Symbol is { IsStatic: false, DeclaredAccessibility: Accessibility.Public }
            and (IFieldSymbol or IPropertySymbol { GetMethod: not null, SetMethod: not null });

    private static VariableSpec Variable(Member member, ModelSymbols model)
    {
        var keys = model.SetsOf(member).Select(set => model.KeyTypeOf(set)!).ToList();
        return new(member.Name, Code.Creation(member.Attribute!), [.. keys.Select(Code.Type)], keys.TrueForAll(IsPublic), member.Role == Role.Binary);
    }

    private static bool IsPublic(ITypeSymbol type) =>
        type is not INamedTypeSymbol named
        || (Nesting(named).All(level => level.DeclaredAccessibility == Accessibility.Public) && named.TypeArguments.All(IsPublic));

    private static BlockSpec Block(Member block, ModelSymbols model) =>
        new(block.Name, Code.Creation(block.Attribute!), KernelShapes.Of(block, model));

    private static ConstraintSpec Constraint(Member member, ModelSymbols model)
    {
        var parameters = model.SetsOf(member).Zip(
            member.Parameters,
            (set, parameter) => new ParameterSpec(set, Names.Same(parameter.Type, model.KeyTypeOf(set)) ? Code.Type(parameter.Type) : null));
        var isSingle = member.Parameters.Count == 0 && Names.Ours(member.Type) == "Constraint";
        return new(member.Name, Read(member), [.. parameters], isSingle, Names.MayBeNull(member.Type));
    }

    /// <summary>The result gives each block, each public expression, and the objective under its own name unless that is Objective.</summary>
    private static bool IsReported(Member member) =>
        member.Goals.Length > 0
            ? member.Name != "Objective" && !member.IsVariable
            : member.IsBlock
                || (member is { Role: Role.None, Symbol: IPropertySymbol { IsStatic: false, GetMethod.DeclaredAccessibility: Accessibility.Public } }
                    && Names.IsExpression(member.Type) && !Names.MayBeNull(member.Type));
}
