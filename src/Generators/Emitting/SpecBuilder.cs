using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using OnOffQp.Generators.Reading;

namespace OnOffQp.Generators.Emitting;

/// <summary>Turns a model's symbols into plain records.</summary>
internal static class SpecBuilder
{
    public static ModelSpec Of(ModelSymbols model, bool isValid)
    {
        var (type, members) = (model.Type, model.Own.Concat(model.Implied).ToList());
        var space = type.ContainingNamespace.IsGlobalNamespace ? null : type.ContainingNamespace.ToDisplayString();
        var properties = model.Members.Where(member => Names.Same(member.Symbol.ContainingType, type)).Select(Property).OfType<PropertySpec>();
        var spec = new ModelSpec(FileName(type), space, [.. Names.Nesting(type).Select(Declaration)], [.. properties])
        {
            Selectors = [.. KeyTypes.Selectors(model, space)],
        };
        if (!isValid)
            return spec;

        var bases = Names.Lineage(model.Base).Where(Names.IsModel).Select(Code.Type).ToList();
        HashSet<string?> used =
        [
            .. from member in members
               where member.IsVariable || member.IsBlock
               let attribute = member.Attribute!
               from name in attribute.NamedArguments.Select(named => named.Key).Concat(attribute.AttributeConstructor!.Parameters.Select(p => p.Name))
               select member[name].Name,
        ];
        EquatableArray<DataSpec> data = [.. Data(model, members, used)];
        var read = members.Where(member =>
            member.Role != Role.None || member.Goals.Length > 0 || IsReported(member) || data.Any(d => d.Name == member.Name));
        return spec with
        {
            Lineage = new(Code.Type(type), bases.FirstOrDefault(), bases.LastOrDefault(), IsOpen: !type.IsSealed),
            Indexes = [.. members.Where(member => member.Role == Role.Index).Select(Index)],
            Data = data,
            Variables = [.. members.Where(member => member.IsVariable).OrderBy(member => member.Role == Role.OnOff).Select(x => Variable(x, model))],
            Blocks = [.. members.Where(member => member.IsBlock).Select(block => Block(block, model))],
            Objective = model.OwnGoals.Select(goal => new ObjectiveSpec(goal.Name, Read(goal), goal.Maximizes)).FirstOrDefault(),
            Constraints = [.. members.Where(member => member.Role == Role.Constraint).Select(rule => Constraint(rule, model))],
            Reports = [.. members.Where(IsReported).Select(member => new ReportSpec(member.Name, Read(member)))],
            InheritedVariables = [.. model.Members.Where(member => member.IsVariable && model.IsFromBase(member)).Select(x => Variable(x, model))],
            Inputs = PreparedSpecs.Inputs(model, read, used),
            TakenNames = [.. PreparedSpecs.TakenNames(model)],
        };
    }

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

    private static IndexSpec Index(Member set) => new(set.Name, set.IsImplied ? Code.Type(set.Type) : Access(set), IsEnum: set.IsImplied);

    private static IEnumerable<DataSpec> Data(ModelSymbols model, List<Member> members, HashSet<string?> used)
    {
        foreach (var member in members.Union(model.Members.Where(member => member.IsScalar && used.Contains(member.Name))))
        {
            var (name, sets) = (member.Name, model.SetsOf(member));
            var (access, mayBeNull) = member.IsImplied && sets is [var set]
                ? (OfKeys(member, set, model), false)
                : (Access(member), Names.MayBeNull(member.Type));
            var missing = member["Default"].Value is { } value ? Code.Number(value) : null;
            if (member.Role == Role.Map)
                yield return new(name, access, DataKind.Map, [member["from"].Name!, member["to"].Name!], mayBeNull, null);
            else if (member.Role == Role.Data && !DataType.Of(member, model).HoldsNumbers)
                yield return new(name, access, DataKind.Labels, [.. sets], mayBeNull, null);
            else if (member.Role == Role.Data || (member.IsScalar && (used.Contains(name) || IsRealInput(member))))
                yield return new(name, access, DataKind.Data, [.. sets], mayBeNull, missing);
        }
    }

    private static string OfKeys(Member member, string set, ModelSymbols model)
    {
        var value = $"key.{Code.Identifier(member.Symbol.Name)}";
        var read = member.NoBound is { } none ? $"(object?){value} ?? {Code.Number(none)}" : value;
        return $"model.OfKeys<{Code.Type(model.KeyTypeOf(set)!)}>({Code.Quoted(set)}, key => {read})";
    }

    /// <summary>A number that the caller sets, and that could be NaN.</summary>
    private static bool IsRealInput(Member member) =>
        Names.WithoutNullable(member.Type).SpecialType is SpecialType.System_Double or SpecialType.System_Single
        && member.Symbol is { IsStatic: false, DeclaredAccessibility: Accessibility.Public }
            and (IFieldSymbol or IPropertySymbol { GetMethod: not null, SetMethod: not null });

    private static VariableSpec Variable(Member member, ModelSymbols model) =>
        new(member.Name, Code.Creation(member), KeyTypes.Of(member, model), member.Role == Role.Binary);

    private static BlockSpec Block(Member block, ModelSymbols model) =>
        new(block.Name, Code.Creation(block), KernelShapes.Of(block, model), Names.IsVector(block.Type) ? KeyTypes.Of(block, model) : null);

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
            : (member.IsBlock && Names.IsExpression(member.Type))
                || (member is { Role: Role.None, Symbol: IPropertySymbol { IsStatic: false, GetMethod.DeclaredAccessibility: Accessibility.Public } }
                    && Names.IsExpression(member.Type) && !Names.MayBeNull(member.Type));
}
