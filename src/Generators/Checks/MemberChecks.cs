using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using OnOffQp.Generators.Reading;

namespace OnOffQp.Generators.Checks;

/// <summary>Checks that a member is declared as its attribute needs.</summary>
internal sealed class MemberChecks(References references)
{
    private ModelSymbols Model => references.Model;

    /// <summary>The checks that need no other member's sets.</summary>
    public bool IsWellFormed(Member member)
    {
        if (member.Type.TypeKind == TypeKind.Error)
            return false;
        if (member is { Attribute.AttributeConstructor: null })
            return member.Role == Role.OnOff && references.Faults.Add(Rules.BadSwitch, member["switch"].Location, member.Name, "is missing");
        if (Unmet(member) is { } need)
            return Wrong(member, need);
        if ((member.IsVariable || member.IsBlock) && !IsPartial(member))
            return false;
        if (member.SetArguments.Length > 4)
        {
            return references.Faults.Add(
                Rules.WrongDeclaration, member.SetArguments[4].Location, member.Name, "have at most four index sets. Use tuples as keys.");
        }
        return member.SetArguments.All(references.IsIndex) && (member.Role != Role.Map || references.IsIndex(member["to"]));
    }

    public bool FitsItsSets(Member member) => member.Role == Role.Constraint ? ParametersFit(member) : DataFits(member);

    private string? Unmet(Member member) => member switch
    {
        { Declarations.Length: > 1 } => "have only one of its attributes.",
        { Symbol: IMethodSymbol { IsGenericMethod: true } } => "not be generic.",
        { Symbol: IPropertySymbol { GetMethod: null } } => "have a getter.",
        _ when IsInherited(member) && (member.IsVariable || member.IsBlock) => $"be declared in '{Model.Type.Name}' itself.",
        _ when IsInherited(member) && member.Symbol.DeclaredAccessibility == Accessibility.Private => "be protected, so that the model can read it.",
        _ when member.Role != Role.None && Model.Find(member.Name) != member => "have a name of its own, by which the result knows it.",
        { Goals.Length: > 0 } when !Names.IsExpression(member.Type) || member.Parameters.Count > 0 =>
            "be a Linear or a Quadratic, without parameters.",
        { Role: Role.Index } when Model.KeyTypeOf(member.Name) is null => "be a collection of keys, or an int that counts them.",
        { Role: Role.Constraint } when !Names.IsConstraint(member.Type) => "be a Constraint, Constraints, or a sequence of either.",
        { IsBlock: true } when Names.Ours(member.Type) is not ("Quadratic" or "Quadratics") => "be of type Quadratic.",
        _ => null,
    };

    private bool IsInherited(Member member) => !Names.Same(member.Symbol.ContainingType, Model.Type);

    private bool IsPartial(Member member)
    {
        if (member.Symbol is not IPropertySymbol { SetMethod: null, IsStatic: false, PartialImplementationPart: null }
            || member.Syntax is not PropertyDeclarationSyntax { ExpressionBody: null, Initializer: null } syntax)
        {
            return Wrong(member, "be a partial instance property with just { get; }.");
        }

        return ((IPropertySymbol)member.Symbol).IsPartialDefinition
            || references.Faults.AddFixable(Rules.NotPartial, member.Location, ClassChecks.AddPartial(syntax.Type.SpanStart), member.Name);
    }

    private bool ParametersFit(Member member)
    {
        var sets = Model.SetsOf(member);
        if (member.Parameters.Count != sets.Length)
            return Wrong(member, "have one parameter for each index set in its attribute, as in [Constraint(nameof(Assets))] Rule(string asset).");

        foreach (var (parameter, set) in member.Parameters.Zip(sets, (parameter, set) => (parameter, set)))
        {
            var key = Model.KeyTypeOf(set)!;

            // Among whole-number keys an int is read as a key, so a position would pick the wrong entry.
            var hasPositions = key.SpecialType is not (>= SpecialType.System_SByte and <= SpecialType.System_UInt64);
            var isPosition = hasPositions && parameter.Type.SpecialType == SpecialType.System_Int32;
            if (parameter.RefKind == RefKind.None && (isPosition || Names.Same(parameter.Type, key)))
                continue;
            var need = $"be one of {KeysOf(set)}{(hasPositions ? ", or an int position" : "")}.";
            return references.Faults.Add(Rules.WrongDeclaration, parameter.Locations[0], parameter.Name, need);
        }

        return true;
    }

    private bool DataFits(Member member)
    {
        var (sets, data) = (Model.SetsOf(member), DataType.Of(member, Model));
        if (member.Type.TypeKind == TypeKind.Delegate && sets is [var set])
            return Wrong(member, $"be a collection, not a function. Move the attribute to a property such as: => {set}.Select({member.Name});");
        if (data.Entry is null || (sets.Length == 0 && !data.HoldsNumbers))
            return Wrong(member, $"have one level of array, list or dictionary for each set in its attribute ({ModelSymbols.Describe(sets)}).");

        for (var k = 0; k < sets.Length; k++)
        {
            if (data.Keys[k] is { } key && !Names.Same(key, Model.KeyTypeOf(sets[k])))
            {
                var fault = $"'{member.Name}' has keys of type {key}, but needs {KeysOf(sets[k])}.";
                return references.Faults.Add(Rules.SetMismatch, member.SetArguments[k].Location, fault);
            }
        }

        var mayLackKeys = data.HoldsNumbers && data.Keys.Exists(key => key is not null);
        if (member["Default"] is { Value: not null } missing && !(mayLackKeys && missing is { Number: not (null or double.NaN) } or { Value: bool }))
        {
            return references.Faults.Add(
                Rules.WrongKind, missing.Location, missing.Syntax, "a default for this member. Default is a number, for a dictionary of numbers.");
        }

        var target = member.Role == Role.Map ? member["to"].Name : null;
        return target is null || Names.Same(data.Entry, Model.KeyTypeOf(target)) || data.Entry.SpecialType == SpecialType.System_Int32
            || Wrong(member, $"hold {KeysOf(target)}, or int positions.");
    }

    private string KeysOf(string set) => $"the keys of {set} ({Model.KeyTypeOf(set)})";

    private bool Wrong(Member member, string need) => references.Faults.Add(Rules.WrongDeclaration, member.Location, member.Name, need);
}
