using BeamSweep.Sweeps.Configs;
using BeamSweep.Sweeps.Storage;
using BeamSweep.Sweeps.Text;
using Pidgin;
using Pidgin.Expression;
using static Pidgin.Parser;
using Quantity = System.Func<BeamSweep.Sweeps.Storage.Row, double>;
using Test = System.Func<BeamSweep.Sweeps.Storage.Row, bool?>;

namespace BeamSweep.Sweeps.Querying;

/// <summary>Reads a condition on rows, such as <c>hz_1 > 50 and supports = cantilever</c>. As in SQL, a null passes no comparison.</summary>
internal sealed class Condition(RunFields fields, Source source)
{
    private const int MaxLength = 2000;
    private const int MaxBrackets = 64;

    private static readonly Parser<char, char> NameLetter = LetterOrDigit.Or(Char('_'));
    private static readonly Parser<char, string> Name = Spaced(
        Quoted('`').Or(Map((first, rest) => first + rest, Letter.Or(Char('_')), NameLetter.ManyString()))
    );
    private static readonly Parser<char, string> Word = Spaced(
        OneOf(Quoted('\''), Quoted('"'), NameLetter.Or(OneOf("-–.")).AtLeastOnceString())
    );
    private static readonly Parser<char, bool> IsEqual = Sign("==", "=").ThenReturn(true).Or(Sign("!=", "<>").ThenReturn(false));

    private static readonly Parser<char, Func<double, double, bool>> Comparison = OneOf(
        IsEqual.Select<Func<double, double, bool>>(isEqual => (a, b) => a == b == isEqual),
        Sign("<=").ThenReturn<Func<double, double, bool>>((a, b) => a <= b),
        Sign(">=").ThenReturn<Func<double, double, bool>>((a, b) => a >= b),
        Sign("<").ThenReturn<Func<double, double, bool>>((a, b) => a < b),
        Sign(">").ThenReturn<Func<double, double, bool>>((a, b) => a > b)
    );

    /// <summary>Whether any condition so far tests a list.</summary>
    public bool ReadsLists { get; private set; }

    public Func<Row, bool> Read(string text)
    {
        if (text.Length > MaxLength || text.Count('(') > MaxBrackets)
        {
            throw source.Error($"a condition is limited to {MaxLength} characters and {MaxBrackets} brackets");
        }

        Result<char, Test> parsed = SkipWhitespaces.Then(Logic()).Before(Parser<char>.End).Parse(text);
        if (!parsed.Success)
        {
            string rest = text[Math.Min((int)parsed.Error!.ErrorOffset, text.Length)..];
            throw source.Error(
                $"{Words.Quote(text)} {(rest.Length == 0 ? "ends too soon" : $"cannot be read from {Words.Quote(rest)} on")}; "
                    + "write it in quotes like \"hz_1 > 50 and mass <= 2.5\", with SI numbers and no units"
            );
        }

        return row => parsed.Value(row) == true;
    }

    private static Parser<char, T> Spaced<T>(Parser<char, T> parser) => parser.Before(SkipWhitespaces);

    private static Parser<char, string> Quoted(char mark) => AnyCharExcept(mark).ManyString().Between(Char(mark));

    private static Parser<char, string> Sign(params string[] spellings) =>
        Spaced(OneOf(spellings.Select(sign => Try(char.IsLetter(sign[0]) ? CIString(sign).Before(Not(NameLetter)) : String(sign)))));

    private static Parser<char, T> Bracketed<T>(Parser<char, T> inner) => inner.Between(Sign("("), Sign(")"));

    private static OperatorTableRow<char, T> Infix<T>(Parser<char, string> sign, Func<T, T, T> combine) =>
        Operator.InfixL(sign.ThenReturn(combine));

    private Parser<char, Test> Logic()
    {
        Parser<char, Quantity> sum = Arithmetic();
        Parser<char, Test> ofNull = Map<char, Field, bool, Test>(
            (field, isNot) => row => field.IsNull(row) != isNot,
            Try(Name.Before(Sign("is"))).Select(MayBeNull),
            Sign("not").Optional().Select(word => word.HasValue).Before(Sign("null"))
        );
        Parser<char, Test> ofText = Map(
            Matches,
            Try(Name.Select(name => fields.Require(name, source)).Assert(field => field.IsText)),
            IsEqual,
            Word
        );
        Parser<char, Test> ofNumbers = Map<char, Quantity, Func<double, double, bool>, Quantity, Test>(
            (left, compare, right) =>
                row => (left(row), right(row)) is var (a, b) && !double.IsNaN(a) && !double.IsNaN(b) ? compare(a, b) : null,
            sum,
            Comparison,
            sum
        );
        return ExpressionParser.Build<char, Test>(
            whole => OneOf(Try(Bracketed(whole)), ofNull, ofText, ofNumbers),
            [
                Operator.Prefix(Sign("not", "!").ThenReturn<Func<Test, Test>>(test => row => !test(row))),
                Infix<Test>(Sign("and", "&&"), (a, b) => row => a(row) is not false and var first ? first & b(row) : false),
                Infix<Test>(Sign("or", "||"), (a, b) => row => a(row) | b(row)),
            ]
        );
    }

    private Parser<char, Quantity> Arithmetic() =>
        ExpressionParser.Build<char, Quantity>(
            whole => OneOf(Bracketed(whole), Name.Select(NumberIn), Spaced(Real).Select<Quantity>(value => _ => value)),
            [
                Operator.Prefix(Sign("-").ThenReturn<Func<Quantity, Quantity>>(a => row => -a(row))),
                Infix<Quantity>(Sign("*"), (a, b) => row => a(row) * b(row))
                    .And(Infix<Quantity>(Sign("/"), (a, b) => row => a(row) / b(row))),
                Infix<Quantity>(Sign("+"), (a, b) => row => a(row) + b(row))
                    .And(Infix<Quantity>(Sign("-"), (a, b) => row => a(row) - b(row))),
            ]
        );

    private Field MayBeNull(string name)
    {
        Field field = fields.Require(name, source);
        ReadsLists |= field.Column.IsList;
        return field;
    }

    private Quantity NumberIn(string name) =>
        fields.Require(name, source) is { IsText: false, Column.IsList: false } field
            ? field.AsPrinted
            : throw source.Error($"{Words.Quote(name)} is not a column of numbers; test text with = or !=, and a list with \"is null\"");

    /// <summary>A word that the column can never hold is a mistake, and not just a condition that nothing meets.</summary>
    private Test Matches(Field field, bool isEqual, string word)
    {
        Slot slot = Array.Find(fields.Varying, pair => pair.Field == field).Slot;
        if (slot == ProfileKey.Slot)
        {
            string[] files = fields.WordsOf(slot);
            word = files.Contains(word)
                ? word
                : throw source.Error($"{field.Name} cannot be {Words.Quote(word)}; {Words.Suggest(word, files)}");
        }
        else if (slot.Parameter is { } parameter)
        {
            word = parameter.Choices[parameter.ChoiceOf(word, field.Name, source)];
        }
        else if (field.Name == "status" && !StatusWords.All.Contains(word = Words.Choice(word)))
        {
            throw source.Error($"status cannot be {Words.Quote(word)}; {Words.Suggest(word, Words.AllOf<Status>())}");
        }

        return row => field.Text(row) is { } text ? text == word == isEqual : null;
    }
}
