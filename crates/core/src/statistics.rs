//! Summaries of samples, and tests of significance. Each function returns `None` where the data cannot support a
//! result.

use statrs::distribution::{ChiSquared, ContinuousCDF, FisherSnedecor, Normal, StudentsT};

/// The quantile at the upper end of a 95% confidence interval.
const UPPER_QUANTILE: f64 = 0.975;

pub fn mean(values: impl IntoIterator<Item = f64>) -> f64 {
    let (sum, count) = values.into_iter().fold((0.0, 0.0), |(sum, count), value| (sum + value, count + 1.0));
    sum / count
}

/// The smallest sample that at least `share` of the samples do not exceed.
pub fn percentile(values: impl IntoIterator<Item = f64>, share: f64) -> f64 {
    let mut values: Vec<f64> = values.into_iter().collect();
    values.sort_by(f64::total_cmp);
    values.get(((values.len() as f64 * share).ceil() as usize).saturating_sub(1)).copied().unwrap_or(f64::NAN)
}

fn squares_about(values: &[f64], centre: f64) -> f64 {
    values.iter().map(|value| (value - centre).powi(2)).sum()
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Summary {
    pub count: usize,
    pub mean: f64,
    pub deviation: Option<f64>,
    /// The 95% confidence interval of the mean.
    pub interval: Option<[f64; 2]>,
}

/// A value with its weight. The weight of a rate is the time over which the rate was counted.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Weighted {
    pub value: f64,
    pub weight: f64,
}

impl From<f64> for Weighted {
    fn from(value: f64) -> Self {
        Self { value, weight: 1.0 }
    }
}

impl Weighted {
    pub fn pooled(parts: &[Self]) -> Self {
        let weight: f64 = parts.iter().map(|part| part.weight).sum();
        Self { value: parts.iter().map(|part| part.value * part.weight).sum::<f64>() / weight, weight }
    }
}

impl Summary {
    /// Summarises weighted values. The interval is Student's, on the standard error of a ratio, which for equal weights
    /// is the usual standard error.
    pub fn of(values: &[Weighted]) -> Option<Self> {
        let (count, Weighted { value: mean, weight: all }) = (values.len(), Weighted::pooled(values));
        let freedom = count.checked_sub(1)? as f64;
        let spread = |power: i32| {
            let squares = values.iter().map(|each| (each.weight / all).powi(power) * (each.value - mean).powi(2));
            (squares.sum::<f64>() * count as f64 / freedom).sqrt()
        };
        let reach = StudentsT::new(0.0, 1.0, freedom).ok().map(|t| t.inverse_cdf(UPPER_QUANTILE) * spread(2));
        let interval = reach.map(|reach| [mean - reach, mean + reach]);
        Some(Self { count, mean, deviation: (count > 1).then(|| spread(1)), interval })
    }

    /// Summarises values that are each 0 or 1. The interval is Wilson's.
    pub fn of_rate(values: &[Weighted]) -> Option<Self> {
        let summary = Self::of(values)?;
        let (rate, count, z) = (summary.mean, summary.count as f64, Normal::standard().inverse_cdf(UPPER_QUANTILE));
        let reach = z * (rate * (1.0 - rate) / count + z * z / (4.0 * count * count)).sqrt();
        let bound = |reach: f64| ((rate + z * z / (2.0 * count) + reach) / (1.0 + z * z / count)).clamp(0.0, 1.0);
        Some(Self { interval: Some([bound(-reach), bound(reach)]), ..summary })
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Test {
    pub statistic: f64,
    pub freedoms: Vec<usize>,
    /// The p-value, which is two-sided if the test has a direction.
    pub p: f64,
    /// The effect size: from 0 to 1, or from -1 to 1 if the effect has a direction.
    pub effect: f64,
    /// Whether there is too little data for `p` to be more than a rough guide.
    pub is_rough: bool,
}

/// Adjusts p-values by Holm's method, so that the chance of any one falling under a level by luck alone is at most that
/// level.
pub fn holm(chances: &[f64]) -> Vec<f64> {
    let mut order: Vec<usize> = (0..chances.len()).collect();
    order.sort_by(|&a, &b| chances[a].total_cmp(&chances[b]));
    let (mut corrected, mut highest) = (chances.to_vec(), 0.0_f64);
    for (smaller, index) in order.into_iter().enumerate() {
        highest = highest.max(chances[index] * (chances.len() - smaller) as f64).min(1.0);
        corrected[index] = highest;
    }
    corrected
}

/// A one-way analysis of variance, with eta squared as its effect. The test needs two groups, two values in each, and
/// some spread within the groups.
pub fn anova(groups: &[Vec<f64>]) -> Option<Test> {
    let smallest = groups.iter().map(Vec::len).min().filter(|&smallest| smallest > 1 && groups.len() > 1)?;
    let all = groups.concat();
    let within: f64 = groups.iter().map(|group| squares_about(group, mean(group.iter().copied()))).sum();
    let between = (squares_about(&all, mean(all.iter().copied())) - within).max(0.0);
    let [upper, lower] = [groups.len() - 1, all.len() - groups.len()];
    let statistic = Some((between / upper as f64) / (within / lower as f64)).filter(|_| within > 1e-12)?;
    let p = FisherSnedecor::new(upper as f64, lower as f64).ok()?.sf(statistic);
    let effect = between / (between + within);
    Some(Test {
        statistic,
        freedoms: vec![upper, lower],
        p,
        effect,
        is_rough: smallest < 5 || is_mostly_one_value(&all),
    })
}

/// Whether most values are equal, as for an event that hardly anyone had. The F statistic then does not follow its
/// distribution.
fn is_mostly_one_value(values: &[f64]) -> bool {
    const FEWEST_OTHER_VALUES: usize = 5;
    let median = percentile(values.iter().copied(), 0.5);
    values.iter().filter(|&&value| value != median).count() < FEWEST_OTHER_VALUES
}

/// Pearson's test of independence, with Cramér's V, on counts by row and column. Empty rows and columns are left out.
pub fn chi_squared(table: &[Vec<f64>]) -> Option<Test> {
    let filled =
        |sums: Vec<f64>| -> Vec<(usize, f64)> { sums.into_iter().enumerate().filter(|&(_, sum)| sum > 0.0).collect() };
    let rows = filled(table.iter().map(|row| row.iter().sum()).collect());
    let cols = filled((0..table.first()?.len()).map(|col| table.iter().map(|row| row[col]).sum()).collect());
    let (total, freedom) = (rows.iter().map(|row| row.1).sum::<f64>(), rows.len().checked_sub(1)? * (cols.len() - 1));
    let cells = || {
        rows.iter()
            .flat_map(|&(row, across)| cols.iter().map(move |&(col, down)| (table[row][col], across * down / total)))
    };
    let statistic: f64 = cells().map(|(seen, expected)| (seen - expected).powi(2) / expected).sum();
    let p = ChiSquared::new(freedom as f64).ok()?.sf(statistic);
    let effect = (statistic / (total * (rows.len().min(cols.len()) - 1) as f64)).sqrt();
    Some(Test { statistic, freedoms: vec![freedom], p, effect, is_rough: cells().any(|(_, expected)| expected < 5.0) })
}

/// How often each of several things got each rank, from people who each ranked them all.
///
/// One person's ranks depend on each other, which tests for independent counts do not allow for.
pub struct Rankings {
    /// The counts, indexed by the thing and then by the rank.
    pub counts: Vec<Vec<f64>>,
}

impl Rankings {
    /// The numbers of people and of things, if there are at least two of each.
    fn sizes(&self) -> Option<(f64, f64)> {
        Some((self.counts.first()?.iter().sum(), self.counts.len() as f64)).filter(|&(n, k)| n > 1.0 && k > 1.0)
    }

    /// Each thing's sum of ranks, less the sum that chance would give.
    fn centred_sums(&self) -> impl Iterator<Item = f64> {
        let middle = (self.counts.len() as f64 + 1.0) / 2.0;
        self.counts
            .iter()
            .map(move |row| row.iter().zip(1..).map(|(times, rank)| times * (f64::from(rank) - middle)).sum())
    }

    /// Tests a statistic against the chi-squared distribution. The effect is the statistic's share of its value if
    /// everyone agreed.
    fn by_chi_squared(&self, statistic: f64, freedom: usize) -> Option<Test> {
        let p = ChiSquared::new(freedom as f64).ok()?.sf(statistic);
        let effect = statistic / (self.sizes()?.0 * freedom as f64);
        Some(Test { statistic, freedoms: vec![freedom], p, effect, is_rough: self.is_rough() })
    }

    fn is_rough(&self) -> bool {
        const FEWEST_PEOPLE: f64 = 10.0;
        self.sizes().is_none_or(|(people, _)| people < FEWEST_PEOPLE)
    }

    /// Friedman's test of whether the things differ in their mean rank, with Kendall's W.
    pub fn friedman(&self) -> Option<Test> {
        let (n, k) = self.sizes()?;
        let squares: f64 = self.centred_sums().map(|sum| sum * sum).sum();
        self.by_chi_squared(12.0 * squares / (n * k * (k + 1.0)), self.counts.len() - 1)
    }

    /// Anderson's test of whether the things differ in any way in the ranks that they get, with Cramér's V.
    pub fn anderson(&self) -> Option<Test> {
        let (n, k) = self.sizes()?;
        let squares = squares_about(&self.counts.concat(), n / k);
        let test = self.by_chi_squared(squares * (k - 1.0) / n, (self.counts.len() - 1).pow(2))?;
        Some(Test { effect: test.effect.sqrt(), ..test })
    }

    /// Page's test of whether the ranks follow the order of the things. The statistic is Page's L as a z-score, which
    /// is positive if they do. The effect is the mean of each person's Spearman correlation with that order.
    pub fn page(&self) -> Option<Test> {
        let (n, k) = self.sizes()?;
        let trend: f64 = self.centred_sums().zip(1..).map(|(sum, place)| sum * f64::from(place)).sum();
        let statistic = trend / (n * k * k * (k + 1.0) * (k * k - 1.0) / 144.0).sqrt();
        let p = 2.0 * Normal::standard().sf(statistic.abs());
        let effect = statistic / (n * (k - 1.0)).sqrt();
        Some(Test { statistic, freedoms: Vec::new(), p, effect, is_rough: self.is_rough() })
    }
}

/// Kendall's tau-b, which allows for ties, with the normal approximation for `p`.
pub fn kendall(pairs: &[(f64, f64)]) -> Option<Test> {
    let order = |a: f64, b: f64| f64::from(a.total_cmp(&b) as i8);
    let agreement = |(index, a): (usize, &(f64, f64))| {
        pairs[..index].iter().map(|b| order(a.0, b.0) * order(a.1, b.1)).sum::<f64>()
    };
    let (score, count) = (pairs.iter().enumerate().map(agreement).sum::<f64>(), pairs.len() as f64);
    let terms =
        |size: f64| [size * (size - 1.0), size * (size - 1.0) * (size - 2.0), size * (size - 1.0) * (2.0 * size + 5.0)];
    let ties = |side: fn(&(f64, f64)) -> f64| {
        let mut values: Vec<f64> = pairs.iter().map(side).collect();
        values.sort_by(f64::total_cmp);
        let runs = values.chunk_by(|a, b| a == b).map(|run| terms(run.len() as f64));
        runs.fold([0.0; 3], |sums, run| std::array::from_fn(|term| sums[term] + run[term]))
    };
    let (all, x, y) = (terms(count), ties(|pair| pair.0), ties(|pair| pair.1));
    let statistic =
        Some(2.0 * score / ((all[0] - x[0]) * (all[0] - y[0])).sqrt()).filter(|tau| tau.is_finite() && count > 2.0)?;
    let variance = (all[2] - x[2] - y[2]) / 18.0 + x[0] * y[0] / (2.0 * all[0]) + x[1] * y[1] / (9.0 * all[1]);
    let p = 2.0 * Normal::standard().sf(score.abs() / variance.sqrt());
    Some(Test { statistic, freedoms: Vec::new(), p, effect: statistic, is_rough: count < 10.0 })
}

/// Spearman's correlation of the two lists' ranks. Equal values share their mean rank.
pub fn spearman(a: &[f64], b: &[f64]) -> f64 {
    let centred_ranks = |values: &[f64]| -> Vec<f64> {
        values.iter().map(|value| values.iter().map(|other| f64::from(value.total_cmp(other) as i8)).sum()).collect()
    };
    let (a, b) = (centred_ranks(a), centred_ranks(b));
    let product = |a: &[f64], b: &[f64]| a.iter().zip(b).map(|(a, b)| a * b).sum::<f64>();
    product(&a, &b) / (product(&a, &a) * product(&b, &b)).sqrt()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn to(decimals: i32, value: f64) -> f64 {
        (value * 10_f64.powi(decimals)).round() / 10_f64.powi(decimals)
    }

    #[test]
    fn summaries_of_one_to_twenty() {
        let values = || (1..=20).rev().map(f64::from);
        assert_eq!([mean(values()), percentile(values(), 0.5), percentile(values(), 0.95)], [10.5, 10.0, 19.0]);
        assert_eq!(spearman(&[1.0, 2.0, 3.0, 4.0], &[0.1, 7.0, 5.0, 90.0]), 0.8);
    }

    /// Ramos (2015) gives only the sums of squares. These are answers from 1 to 6 that have them.
    #[test]
    fn anova_matches_level_2_of_the_theses_table_9() {
        let groups = [[2, 2, 3, 3, 4, 4, 4, 5, 5, 6], [1, 1, 2, 2, 3, 5, 5, 5, 5, 5], [2, 2, 2, 2, 3, 3, 4, 5, 5, 6]]
            .map(|group| group.map(f64::from).to_vec());
        let within: f64 = groups.iter().map(|group| squares_about(group, mean(group.iter().copied()))).sum();
        assert_eq!(
            [within, squares_about(&groups.concat(), mean(groups.concat()))].map(|sum| to(3, sum)),
            [64.4, 65.467]
        );
        let test = anova(&groups).unwrap();
        assert_eq!((to(3, test.statistic), test.freedoms, to(3, test.p)), (0.224, vec![2, 27], 0.801));
    }

    /// The data are from Figure 3 of Cook, Colton and Gow (2012), who report p = 0.15, and tau = 0.11 with p = 0.17.
    #[test]
    fn chi_squared_and_tau_match_accmes_ranking() {
        let table = [[19, 9, 11], [9, 15, 15], [11, 15, 13]];
        let test = chi_squared(&table.map(|row| row.map(f64::from).to_vec())).unwrap();
        assert_eq!((test.freedoms, to(2, test.p)), (vec![4], 0.15));
        let cells = (0..3).flat_map(|game| (0..3).map(move |rank| (game, rank)));
        let pairs: Vec<_> =
            cells.flat_map(|(game, rank)| vec![(game as f64, rank as f64); table[game][rank] as usize]).collect();
        let test = kendall(&pairs).unwrap();
        assert_eq!([test.statistic, test.p].map(|value| to(2, value)), [0.11, 0.17]);
    }

    /// The data are Figure 3 of Cook, Colton and Gow (2012), as rankings. The rank sums are 70, 84 and 80, and L is 478
    /// where chance gives 468.
    #[test]
    fn tests_for_rankings_match_sums_by_hand() {
        let counts = [[19, 9, 11], [9, 15, 15], [11, 15, 13]].map(|row| row.map(f64::from).to_vec()).to_vec();
        let rankings = Rankings { counts };
        let figures = [rankings.friedman(), rankings.anderson(), rankings.page()]
            .map(|test| test.map(|test| [to(3, test.statistic), to(3, test.p)]).unwrap());
        assert_eq!(figures, [[2.667, 0.264], [4.513, 0.341], [1.132, 0.258]]);
    }

    #[test]
    fn effects_are_1_where_nothing_is_left_to_chance() {
        let rankings = Rankings { counts: vec![vec![7.0, 0.0, 0.0], vec![0.0, 7.0, 0.0], vec![0.0, 0.0, 7.0]] };
        let tests = [rankings.friedman(), rankings.anderson(), rankings.page(), chi_squared(&rankings.counts)];
        assert_eq!(tests.map(|test| to(6, test.unwrap().effect)), [1.0; 4]);
        // The two means account for 4 of the total sum of squares, which is 5.
        assert_eq!(anova(&[vec![1.0, 2.0], vec![3.0, 4.0]]).unwrap().effect, 0.8);
    }

    #[test]
    fn holms_correction_keeps_the_order() {
        let corrected: Vec<f64> = holm(&[0.01, 0.04, 0.03, 0.005, 0.7]).into_iter().map(|p| to(4, p)).collect();
        assert_eq!(corrected, [0.04, 0.09, 0.09, 0.025, 0.7]);
    }

    #[test]
    fn rates_pool_by_their_time() {
        let rates = [(0.0, 10.0), (60.0, 9.0)].map(|(value, weight)| Weighted { value, weight });
        assert_eq!(to(2, Summary::of(&rates).unwrap().mean), 28.42);
    }

    /// The examples are Student's (1908) differences in sleep, and the first example of Newcombe (1998).
    #[test]
    fn intervals_match_worked_examples() {
        let sleep = Summary::of(&[1.2, 2.4, 1.3, 1.3, 0.0, 1.0, 1.8, 0.8, 4.6, 1.4].map(Into::into)).unwrap();
        assert_eq!(
            (to(2, sleep.deviation.unwrap()), sleep.interval.unwrap().map(|end| to(4, end))),
            (1.23, [0.7001, 2.4599])
        );
        let rate = Summary::of_rate(&[vec![1.0.into(); 81], vec![0.0.into(); 182]].concat()).unwrap();
        assert_eq!(rate.interval.unwrap().map(|end| to(4, end)), [0.2553, 0.3662]);
    }

    #[test]
    fn too_little_data_gives_no_test() {
        assert_eq!((Summary::of(&[]), Summary::of(&[3.0.into()]).unwrap().interval), (None, None));
        for groups in [vec![vec![1.0, 2.0]], vec![vec![1.0, 2.0], vec![3.0]], vec![vec![1.0; 2], vec![3.0; 2]]] {
            assert_eq!(anova(&groups), None);
        }
        assert_eq!([chi_squared(&[vec![4.0, 0.0], vec![3.0, 0.0]]), chi_squared(&[vec![0.0]])], [None, None]);
        assert_eq!(kendall(&[(1.0, 2.0), (2.0, 2.0), (3.0, 2.0)]), None);
    }
}
