namespace OptFarm.Studies.Tests;

public class SyntaxTests
{
    [Theory]
    [InlineData("stop:\n‸\ttolerance: 0.1", "tab")]
    [InlineData("stop:\n  rule: gap\n‸\ttolerance: 0.1", "tab")]
    [InlineData("stop:\n  rule: gap\n  ‸\ttolerance: 0.1", "tab")]
    [InlineData("methods:\n‸\t- lbfgs", "tab")]
    [InlineData("methods:\n  - lbfgs\n\n‸\t- cg", "tab")]
    [InlineData("methods:\n  - {name: lbfgs}\n‸\t- cg", "tab")]
    [InlineData("dimensions: ‸[2, 3", "this [ is never closed")]
    [InlineData("problems: rosenbrock\nmethods: lbfgs\ndimensions: ‸[2, 3", "this [ is never closed")]
    [InlineData("stop: ‸{rule: gap\nseed: 1", "this { is never closed")]
    [InlineData("starts: {points: ‸[[1, 2]}", "this [ is never closed")]
    [InlineData("name: ‸\"open", "quote")]
    [InlineData("starts: {file: ‸\"C:\\data\\starts.csv\"}", "backslash")]
    [InlineData("problems: [{formula: x‸[1]^2}]", "quotes")]
    [InlineData("methods: [{name: cg, beta: {formula: max(0‸, gy/dy)}}]", "put the whole value in quotes")]
    [InlineData("stop:\n    rule: gap\n  ‸tolerance: 0.1", "indentation")]
    [InlineData("starts: {file: ‸\"C:\\Users\\starts.csv\"}", "backslash")]
    [InlineData("name: a\n‸seed = 5", "write key: value")]
    [InlineData("name: a\n‸// note", "starts with #")]
    [InlineData("name: Study‸: CG against BFGS", "needs quotes")]
    [InlineData("problems:\n  - ellipsoid\n    condition‸: 10", "starts '- name: ellipsoid'")]
    [InlineData("stop:\n  tolerance‸:1e-6\n  rule: gap", "a space after this colon")]
    [InlineData("problems:\n - formula: ‸- x1^2", "whole value in quotes")]
    [InlineData("problems:\n - formula: ‸|x1| + 1", "whole value in quotes")]
    [InlineData("problems:\n - formula: x1^2 +\n   ‸x2^2", "indented beyond its key")]
    [InlineData("problems:\n - name: ellipsoid\n ‸condition: [1, 2]", "indentation")]
    [InlineData("seed: ‸*missing", "anchor &missing")]
    [InlineData("x-loop: &loop [‸*loop]", "anchor &loop")]
    [InlineData("name: ‸!include other.yaml", "no YAML tags")]
    [InlineData("seed: 1\n---\n‸seed: 2", "a second starts here")]
    [InlineData("stop: {<<: ‸gap}", "a mapping")]
    public void What_is_not_yaml_is_refused_at_the_slip(string marked, string phrase) => Sample.AssertRefused(marked, phrase);

    [Theory]
    [InlineData("x-a: &a {name: lbfgs, memory: 9}\nmethods: {Memory: 3, <<: *a, step: exact}")]
    [InlineData("x-a: &a {memory: 3}\nx-b: &b {memory: 9, name: lbfgs}\nmethods: {<<: [*a, *b], step: exact}")]
    [InlineData("x-a: &a {memory: 9, name: lbfgs}\nx-b: &b {<<: *a, memory: 3}\nmethods: {<<: *b, step: exact}")]
    [InlineData("x-m: &m 3\nx-list: &list [{name: lbfgs, memory: *m, step: exact}]\nmethods: [*list]")]
    [InlineData("```yaml\nmethods: {name: lbfgs, memory: 3, step: exact}\n\t# comment\n```")]
    [InlineData("%YAML 1.2\n---\nmethods:\t{name: lbfgs, memory: !!int 3, step: exact,}\t# comment")]
    [InlineData("methods:\n\u00A0\u00A0- name:\u00A0lbfgs\n    memory: 3\n\t\n    step: exact")]
    [InlineData("methods: [\n\t{\"name\": \"lbfgs\",\n\t\t\"memory\": 3, \"step\": \"exact\"}\n]")]
    public void Anchors_merge_keys_and_other_forms_give_the_plain_study(string text) =>
        Assert.Equal(Sample.Plan("methods: {name: lbfgs, memory: 3, step: exact}").Outline(), Sample.Plan(text).Outline());
}
