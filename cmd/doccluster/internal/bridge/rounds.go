package bridge

import "github.com/doccluster/doccluster"

// The tasks of a fit on Spark. The executors tally and add, and the driver does the rest.

func (c *call) startRounds() error {
	m, err := c.model()
	if err != nil {
		return err
	}
	rounds, err := doccluster.NewRounds(m)
	if err != nil {
		return err
	}
	return c.out.sendBlob(rounds)
}

func (c *call) rounds() (*doccluster.Rounds, error) {
	rounds := new(doccluster.Rounds)
	return rounds, rounds.UnmarshalBinary(c.blobs[0])
}

func (c *call) tally() error {
	rounds, err := c.rounds()
	if err != nil {
		return err
	}
	tally, err := rounds.Tally(c.ctx, c.documents(), c.Options.Threads)
	if err != nil {
		return err
	}
	return c.out.sendBlob(tally)
}

func sumOf(blobs [][]byte) (*doccluster.Tally, error) {
	total := new(doccluster.Tally)
	for _, blob := range blobs {
		var part doccluster.Tally
		if err := part.UnmarshalBinary(blob); err != nil {
			return nil, err
		}
		if err := total.Add(&part); err != nil {
			return nil, err
		}
	}
	return total, nil
}

func (c *call) addTallies() error {
	total, err := sumOf(c.blobs)
	if err != nil {
		return err
	}
	return c.out.sendBlob(total)
}

func (c *call) nextRound() error {
	rounds, err := c.rounds()
	if err != nil {
		return err
	}
	total, err := sumOf(c.blobs[1:])
	if err != nil {
		return err
	}
	if err := rounds.Next(total); err != nil {
		return err
	}
	if err := c.out.sendJSON(kindResult, map[string]bool{"done": rounds.Done()}); err != nil {
		return err
	}
	return c.out.sendBlob(rounds)
}

// finishRounds takes the sample's documents.
func (c *call) finishRounds() error {
	rounds, err := c.rounds()
	if err != nil {
		return err
	}
	m, err := rounds.Model(c.ctx, c.documents())
	if err != nil {
		return err
	}
	return c.sendModel(m)
}
