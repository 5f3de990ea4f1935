using System.Globalization;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using PuppeteerSharp;

namespace BeamSweep.Tests.Pictures;

public class ReportTests : Scratch
{
    private const string Drawn = "main:not([hidden])";

    [SkippableFact]
    public Task AGridShowsItsOwnRowsAtThePickedValues()
    {
        string run = Sweep(SmallGrid);
        JsonNode[] rows = [.. Rows(run)];
        JsonNode[] picked = [.. rows.Where(row => (string)row["supports"] == "free-free" && (double)row["slenderness"] == 200)];
        return Open(run, Drawn, async page =>
        {
            await page.SelectAsync("#mode", "3");
            await page.SelectAsync("#pick-supports", "1");
            await page.SelectAsync("#pick-slenderness", "4");
            await page.SelectAsync("#pick-damage1_severity", "1");
            Near.Relative(
                picked.Where(row => (double)row["damage1_severity"] > 0).Select(row => (double)row["omega_3"]),
                await Curve(page, 3),
                1e-5
            );

            // The heat map's top left cell.
            BoundingBox map = await (await page.QuerySelectorAsync("#map image")).BoundingBoxAsync();
            await page.Mouse.MoveAsync(map.X + 5, map.Y + 5);
            string readout = (await Texts(page, "#readout"))[0];
            Assert.StartsWith("damage1_location 0.1, damage1_severity 0.3: omega_3", readout);
            Near.Relative((double)picked[1]["omega_3"], ValueIn(readout), 1e-5);

            string[] extremes = await Texts(page, "#extremes td:nth-child(2)");
            Assert.Equal(rows.MinBy(row => (double)row["omega_3"])["case_id"].ToString(), extremes[0]);
            Assert.Equal(rows.MaxBy(row => (double)row["omega_3"])["case_id"].ToString(), extremes[5]);

            await page.SelectAsync("#across", "1");
            Assert.Contains("slenderness", await Texts(page, "#map text"));
        });
    }

    [SkippableFact]
    public Task SamplesAreBinnedAndAxesHaveUnits()
    {
        // A slender pinned bar has f = π h √(E/12ρ) / 2L², so at any length the mean is that of the mean height.
        string run = Sweep(
            """
            beam = { theory = "euler-bernoulli", supports = "pinned-pinned", length = [1, 2] }
            section = { height = { uniform = ["10 mm", "30 mm"] }, width = { log_uniform = [0.01, 1] } }
            material.name = "steel"
            solve.modes = 2
            sample.count = 4096
            """
        );
        double perHeight = Math.PI * Math.Sqrt(210e9 / 12 / 7850) / 2;
        return Open(run, Drawn, async page =>
        {
            Near.Relative([0.02 * perHeight, 0.005 * perHeight], await Curve(page, 1), 1e-4);
            await page.SelectAsync("#pick-length", "0");
            double[] byHeight = await Curve(page, 2);
            Assert.InRange(byHeight.Length, 10, 96);
            Near.Relative(byHeight.Select((_, i) => perHeight * (0.01 + (0.02 * (i + 0.5) / byHeight.Length))), byHeight, 1e-3);
            Assert.Superset(new HashSet<string> { "section_height (m)", "hz_1 (Hz)" }, (await Texts(page, "#curves text")).ToHashSet());
        });
    }

    [SkippableFact]
    public Task ASweepOfSpinHasACampbellDiagramOfBothPlanes()
    {
        string run = Sweep(File.ReadAllText(Shipped("configs/rotor.toml")));
        double[] expected =
        [
            .. from plane in Rows(run).GroupBy(row => (string)row["plane"])
            from mode in Enumerable.Range(1, 3)
            from row in plane
            select (double)row[$"hz_{mode}"],
        ];
        return Open(run, Drawn, async page =>
        {
            Near.Relative(expected, Array.ConvertAll(await Texts(page, "#campbell circle"), ValueIn), 1e-5);
            Assert.Superset(
                new HashSet<string> { "spin_speed (rpm)", "20", "flap", "edge", "3P" },
                (await Texts(page, "#campbell text")).ToHashSet()
            );
        });
    }

    /// <summary>A mass has one mode on a massless beam, and with inertia two.</summary>
    [SkippableFact]
    public Task ACaseCountsOnlyInTheModesThatItHas()
    {
        string run = Sweep(MasslessOutputTests.Cantilever, "--set", "mass1_inertia=[0, 0.1, 0.2]", "--set", "mass1_mass=[3, 4]");
        double[] second = [.. Rows(run).Where(row => row["hz_2"] is not null).Select(row => (double)row["hz_2"])];
        return Open(run, Drawn, async page =>
        {
            Assert.Equal(["1", "2"], await Texts(page, "#mode option"));
            await page.SelectAsync("#mode", "2");
            await page.SelectAsync("#pick-mass1_inertia", "-1");
            await page.SelectAsync("#pick-mass1_mass", "-1");
            double[] means = [.. await Curve(page, 1), .. await Curve(page, 2)];
            Assert.Equal(4, means.Length);
            Near.Relative(second.Average(), means.Average(), 1e-5);
        });
    }

    [SkippableFact]
    public Task AUsersTextStaysText()
    {
        const string Markup = "</script></pre><b id=made>{{data}}</b><!--<script>";
        string run = Sweep(
            $"# {Markup}\nbeam.supports = 'cantilever'",
            "--cases",
            Write("cases.csv", $"slenderness,<b id=made>\n20,{Markup}\n50,x\n-1,y\n")
        );
        return Open(run, Drawn, async page =>
        {
            Assert.Null(await page.QuerySelectorAsync("#made"));
            Assert.Contains(Markup, await Texts(page, "#extremes td"));
            Assert.Contains(Markup, (await Texts(page, "pre"))[0]);
            Assert.Contains("2 ok, 1 invalid", await Texts(page, "#summary dd"));
        });
    }

    [SkippableTheory]
    [InlineData("0", Drawn)]
    [InlineData("[-50, -60]", "#problem:not([hidden])")]
    public Task ARunWithNothingToChartStillHasItsSummary(string force, string shown) =>
        Open(Sweep($"beam = {{ supports = 'cantilever', slenderness = 50, axial_force_ratio = {force} }}"), shown, async page =>
            Assert.Contains(force == "0" ? "1 ok" : "0 ok, 2 buckled", await Texts(page, "#summary dd"))
        );

    [SkippableFact]
    public Task ARunTooLargeForThePageIsMergedToFit()
    {
        string run = Sweep(
            """
            beam = { theory = "euler-bernoulli", supports = "clamped-pinned", length = { from = 1, to = 2, count = 200 } }
            section.height = { from = 0.01, to = 0.02, count = 200 }
            material.name = "steel"
            solve = { modes = 41, method = "wpm" }
            """
        );
        return Open(run, Drawn, async page =>
        {
            Assert.InRange(new FileInfo(Path.Combine(run, "_report.html")).Length, 1, 5_000_000);
            await page.SelectAsync("#mode", "40");
            Assert.InRange((await Curve(page, 1)).Length, 50, 199);

            // Averaged over the other, an axis has all its values again. The wavenumber of mode 40 is 40.25π.
            await page.SelectAsync("#pick-section_height", "-1");
            double first = 40.25 * 40.25 * Math.PI * 0.015 * Math.Sqrt(210e9 / 12 / 7850) / 2;
            Near.Relative(Enumerable.Range(0, 200).Select(i => first / Math.Pow(1 + (i / 199.0), 2)), await Curve(page, 1), 1e-5);
            Assert.Contains(await Texts(page, "#summary dd"), line => line.Contains("first 40 modes"));
        });
    }

    [Fact]
    public void AnUnfinishedRunSaysSoAndItsFilesAreSafe()
    {
        string run = Sweep(SmallGrid, "--shard", "0/2");
        Assert.Contains("unfinished", Cli("report", run, "--out", At("page.html")).Succeeded().Errors);
        Assert.Contains("90 of 180: the run is unfinished", File.ReadAllText(At("page.html")));
        Cli("report", run, "--out", Parts(run)[0]).Refused(2, "run's own files");
    }

    private static Task<string[]> Texts(IPage page, string selector) =>
        page.EvaluateFunctionAsync<string[]>(
            "selector => [...document.querySelectorAll(selector)].map(node => node.textContent)",
            selector
        );

    private static double ValueIn(string text) =>
        double.Parse(Regex.Match(text, " = ([^,]+)").Groups[1].Value, CultureInfo.InvariantCulture);

    private static async Task<double[]> Curve(IPage page, int number) =>
        Array.ConvertAll(await Texts(page, $"#curves figure:nth-child({number}) circle"), ValueIn);

    /// <summary>Opens a run's report in a browser without a network. It must raise no error and ask for no other file.</summary>
    private static async Task Open(string run, string ready, Func<IPage, Task> look)
    {
        Need(IsOnPath("chromium"), "Chromium");
        Cli("report", run).Succeeded();
        await using IBrowser browser = await Puppeteer.LaunchAsync(
            new()
            {
                ExecutablePath = FindOnPath("chromium"),

                // Chromium does not start as root with its sandbox on.
                Args = Environment.IsPrivilegedProcess ? ["--no-sandbox"] : [],
                DefaultViewport = new() { Width = 1300, Height = 1200 },
            }
        );
        IPage page = await browser.NewPageAsync();
        List<string> errors = [],
            requests = [];
        page.PageError += (_, error) => errors.Add(error.Message);
        page.Console += (_, line) => errors.Add(line.Message.Text);
        page.Request += (_, sent) => requests.Add(sent.Request.Url);
        await page.SetOfflineModeAsync(true);
        await page.GoToAsync(new Uri(Path.Combine(run, "_report.html")).AbsoluteUri);
        await page.WaitForSelectorAsync(ready);
        await look(page);
        Assert.Empty(errors);
        Assert.Single(requests, url => !url.StartsWith("data:", StringComparison.Ordinal));
    }
}
