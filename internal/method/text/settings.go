package text

// These are the numbers that change what the text method finds. The paper's method shares three
// more: [geometry.SearchRows], [geometry.LeastMeanSize] and the screen's false discovery rate.
// Other constants in this package change only how the work is shared out.

// The search: search.go, poll.go and graph.go.
const (
	// Each voter is one cheap fit. More would agree better from seed to seed, but each costs a
	// twentieth of a run.
	voters = 4
	// There are so many spare vectors beyond k, and pieces beyond 2k, that a small k still leaves
	// merging a choice. The last search has twice the spare vectors, in which small topics show.
	spare = 8
	// Uneven clusters are weighted by their mass to a power of sizePull × separation. With more,
	// the largest swallows its neighbours.
	sizePull = 0.3
	// They must have unevenMargin times the cohesion of even ones, since large clusters of related
	// topics have up to a fifth more in any corpus.
	unevenMargin = 1.25
	// The graph joins each row to so many neighbours. In a small corpus it is one row in
	// neighbourOneIn, or all would be joined to all.
	neighbours     = 10
	neighbourOneIn = 6
)

// Choosing k: sweep.go.
const (
	// A row that leads by clearLead is in no doubt. Counting more would favour a few broad clusters
	// of short texts over many narrow ones that are just as plain.
	clearLead = 0.5
	// Stability counts to this power, so that it decides among k that are otherwise level.
	stabilityPower = 0.3
	// Scores of levelShare of the best or more are level with it: seeds move a score by as much.
	levelShare = 0.96
	// In the middle of them, each k weighs by its score to this power. One that is just level
	// then weighs a fifth of the best.
	sharpness = 40
	// Fits that agree to sureStability have found something unmistakable.
	sureStability = 0.88
)

// Doubts: chance.go.
const (
	// Voters that agree by less than leastStability foretell seeds that agree by under about 0.6.
	leastStability = 0.53
	// A real gain is chanceFactor times that of noise, which gets a weaker search, and chanceMargin
	// more, since in a large corpus both can be near zero.
	chanceFactor = 1.25
	chanceMargin = 0.02
	// Clusters with plainSeparation hold near-copies, such as one-word answers, which dealing out
	// the words would only make again.
	plainSeparation = 0.95
	// Among fewRows or fewer, fits of noise can agree, and one shuffle can gain far more than another.
	fewRows = 200
)

// Small topics and copies: islands.go and copies.go.
const (
	// An entry is faint if its square is under faintShare of the mean in its row.
	faintShare = 0.5
	// A small topic has a dozen rows, copies included. In a small corpus it takes only one row in
	// topicOneIn, and a handful.
	dozen      = 12
	handful    = 3
	topicOneIn = 100
	// An island with more than one row in islandOneIn may hold several topics, so it is searched.
	islandOneIn = 20
	// Islands are set aside only if they leave mainlandShare of the rows. Otherwise they are the data.
	mainlandShare = 0.75
	// A row is much repeated if its copies are enough for a small topic, and are one row in rareOneIn.
	// Fewer are an accident of collecting, and count once, as under leastCopies always do.
	rareOneIn   = 500
	leastCopies = 5
	// A much repeated row with templateTerms is a template, such as a machine sends. One with fewer
	// is what many people would say alike, and its cluster should gather the other ways to say it.
	templateTerms = 4
	// A row is like a template if their cosine is nearCosine. So "price" belongs among complaints
	// about prices, and a template's cluster, weighted by as much, draws only its near-copies.
	nearCosine = 0.5
	// Small topics and copies may take some of k clusters if the other rows keep this share of the
	// gain that they have with all. Otherwise two real topics have been joined.
	keptGain = 0.85
)

// Subtopics: divide.go.
const (
	// n rows get at most partsPerRoot·√n subtopics in all, which a reader can still take in. Each
	// topic may have its share of them, of leastPartRows on average.
	partsPerRoot  = 3
	leastPartRows = 8
	// Unless they are unmistakable, they must have partSeparation of the separation of the topics.
	partSeparation = 0.6
	// With the word that best marks each hidden, the other words must misplace at most subjectError
	// of the rows that they misplace in noise. Long rows can be fitted to any labels, so noise is
	// taken to misplace leastNoiseError at least.
	subjectError    = 0.9
	leastNoiseError = 0.25
)

// Selection and known topics: stages.go and known.go.
const (
	// The screen keeps columnsPerCluster, since fewer leave many short texts with none. It need not
	// keep more than screenedShare of all, unless they are as few as two clusters would keep.
	columnsPerCluster = 30
	screenedShare     = 2.0 / 3
	// With at most one other cluster for every freeOneIn known topics, the topics are meant to cover
	// the rows, and none is held narrow.
	freeOneIn = 5
	// A narrow topic has an edge, and keeps all that it reaches, if narrowDensity of that has its
	// words, and recoveredShare of the rows with its words lie inside. Otherwise it takes other rows
	// only from where they are twice as dense.
	narrowDensity  = 0.2
	recoveredShare = 0.6
)

// Bounds on effort. These are not tuned: more of each gives much the same answer, later.
const (
	// MaxRounds ends a refinement in which a few rows go back and forth for ever.
	MaxRounds = 20
	// FewRounds are enough for a partition that is only a step on the way, or that a sample has
	// nearly settled.
	FewRounds = 5
	// roughRounds show what a partition is worth, if not its last detail.
	roughRounds = 3
	// A partition has settled when at most one row in settledOneIn moves, and a start for one when
	// roughlySettled of them do.
	settledOneIn   = 1000
	roughlySettled = 0.01

	// An embedding costs as the square of its rank. That of one topic, of which there are many, has
	// a lower cap. The vectors only give a start, so rough ones do as well as exact ones.
	maxRank      = 64
	maxPartRank  = 16
	svdTolerance = 0.05

	// roughRows are enough to weigh a topic's subtopics, and for k-means, unless that leaves it
	// under rowsPerCluster.
	roughRows      = 1000
	rowsPerCluster = 30
	// The graph has the neighbours of sampleRows among twice as many, by their heaviestTerms. The
	// rest of a long row are common words, which would cost the most.
	sampleRows    = 2000
	heaviestTerms = 32
	// k is weighed, and subtopics are fitted, on at most manyRows. Weighing takes as few as
	// sampleRows if more would have over sweepEntries and half of all.
	manyRows     = 12_000
	sweepEntries = 250_000

	// k is weighed in bands, up to mostK, and no topic has more subtopics than the first band has k.
	// Neighbouring k score much alike, so above everyK each is one part in stepOneIn below the next.
	firstBand = 24
	mostK     = 200
	stepOneIn = 7
	everyK    = 10
)
