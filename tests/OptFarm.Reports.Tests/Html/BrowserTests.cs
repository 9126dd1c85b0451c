using System.Collections.Concurrent;
using PuppeteerSharp;

namespace OptFarm.Reports.Tests;

public sealed class BrowserTests
{
    /// <summary>The texts of charts that leave their image, or lie on another text.</summary>
    private const string MisplacedTexts = """
        () => [...document.querySelectorAll('figure > svg')].flatMap(svg => {
          const frame = svg.getBoundingClientRect();
          const texts = [...svg.querySelectorAll('text')].map(text => [text.textContent, text.getBoundingClientRect()]);
          const overlap = (a, b) => a.left < b.right - 2 && b.left < a.right - 2 && a.top < b.bottom - 4 && b.top < a.bottom - 4;
          return texts
            .filter(([, box]) => box.left < frame.left || box.right > frame.right || box.bottom > frame.bottom
              || texts.some(([, other]) => other !== box && overlap(box, other)))
            .map(([text]) => text);
        })
        """;

    [Fact]
    public async Task The_report_opens_without_errors_requests_or_misplaced_text()
    {
        var chromium = FindChromium();
        Assert.SkipWhen(chromium is null && Environment.GetEnvironmentVariable("CI") != "true", "No Chromium is on the PATH.");
        Assert.NotNull(chromium);

        using var results = Results.Run(HtmlReportTests.Everything);
        var url = new Uri(Report.Write(results.Directory)).AbsoluteUri;
        await using var browser = await Puppeteer.LaunchAsync(new()
        {
            ExecutablePath = chromium,
            Timeout = 120_000,
            Args =
            [
                "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking",
                "--disable-component-update", "--disable-sync",

                // Chromium refuses to start its sandbox as root, which containers run as.
                .. Environment.IsPrivilegedProcess && OperatingSystem.IsLinux() ? ["--no-sandbox"] : (string[])[],
            ],
        });
        await using var page = await browser.NewPageAsync();
        ConcurrentQueue<string> requests = [], errors = [];
        page.Request += (_, request) => requests.Enqueue(request.Request.Url);
        page.Console += (_, message) => errors.Enqueue(message.Message.Text);
        page.PageError += (_, error) => errors.Enqueue(error.Message);
        await page.GoToAsync(url, timeout: 120_000);

        Assert.Equal("Findings", await page.EvaluateExpressionAsync<string>("document.querySelector('h2').textContent"));
        Assert.Equal(
            results.Charts().Length, await page.EvaluateExpressionAsync<int>("document.querySelectorAll('figure > svg').length"));
        Assert.Empty(await page.EvaluateFunctionAsync<string[]>(MisplacedTexts));
        Assert.Empty(errors);
        Assert.Equal([url], requests.Where(request => request != "data:,"));
    }

    private static string? FindChromium() => (
        from folder in (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator)
        from name in new[] { "chromium", "chromium-browser", "google-chrome", "chrome.exe" }
        select Path.Combine(folder, name)).FirstOrDefault(File.Exists);
}
