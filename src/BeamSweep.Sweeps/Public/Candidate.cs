namespace BeamSweep.Sweeps;

/// <summary>What one unknown comes out as.</summary>
public sealed class Estimate
{
    internal Estimate(string name, double value, string? word, (double Low, double High)? interval) =>
        (Name, Value, Word, Interval) = (name, value, word, interval);

    /// <summary>The parameter, such as damage1_location.</summary>
    public string Name { get; }

    /// <summary>Its value in the best beam of its candidate, in SI units; NaN if it is a <see cref="Word"/>.</summary>
    public double Value { get; }

    /// <summary>Its value, if the parameter takes words.</summary>
    public string? Word { get; }

    /// <summary>The central 95% of its candidate's probability; null for an unknown whose prior is a choice.</summary>
    public (double Low, double High)? Interval { get; }
}

/// <summary>A connected region of beams that fit the measurement, and the best of them.</summary>
public sealed class Candidate
{
    internal Candidate(Estimate[] estimates, double probability, double misfit, double scale)
    {
        Estimates = estimates;
        Probability = probability;
        Misfit = misfit;
        Scale = scale;
    }

    /// <summary>The probability that the beam lies in this region, given that there is damage.</summary>
    public double Probability { get; }

    /// <summary>Each unknown, in the order of the config.</summary>
    public IReadOnlyList<Estimate> Estimates { get; }

    /// <summary>The root mean square of the relative differences between the computed and the measured.</summary>
    public double Misfit { get; }

    /// <summary>The factor, common to all computed frequencies, that was fitted; 1 if none was.</summary>
    public double Scale { get; }
}
