using System.Text.Json;
using BeamSweep.Sweeps.Profiles.ElastoDyn;

namespace BeamSweep.Cli.Output;

internal sealed record FittedMode(DeckMode Mode, double Hertz, ModePolynomial Polynomial);

/// <summary>The polynomials that were written into a deck, and how well each fits.</summary>
internal static class FitReport
{
    public static void Write(FittedMode[] fits, TextWriter output)
    {
        output.WriteLine($"\n{"shape",-10}{"plane",-10}{"mode",4}{"hz",12}{"rms error",12}{"max error",12}");
        foreach ((DeckMode mode, double hertz, ModePolynomial fit) in fits)
        {
            output.WriteLine(
                FormattableString.Invariant(
                    $"{mode.Name,-10}{mode.Plane.Word,-10}{mode.Number,4}{hertz,12:G6}{100 * fit.RmsError,11:0.0000}%{100 * fit.MaxError,11:0.0000}%"
                )
            );
        }
    }

    public static void WriteMember(FittedMode[] fits, Utf8JsonWriter json)
    {
        json.WriteStartArray("elastodyn");
        foreach ((DeckMode mode, double hertz, ModePolynomial fit) in fits)
        {
            json.WriteStartObject();
            json.WriteString("shape", mode.Name);
            json.WriteString("plane", mode.Plane.Word);
            json.WriteNumber("mode", mode.Number);
            json.WriteNumber("hz", hertz);
            json.WriteNumbers("coefficients", fit.Coefficients.Select(coefficient => (double)coefficient));
            json.WriteNumber("rms_error", fit.RmsError);
            json.WriteNumber("max_error", fit.MaxError);
            json.WriteEndObject();
        }

        json.WriteEndArray();
    }
}
