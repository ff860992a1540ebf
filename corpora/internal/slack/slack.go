// Package slack reads an export of a Slack workspace. That has a folder for each
// channel with a file for each day, and beside them lists of people and channels.
package slack

import (
	"cmp"
	"encoding/json"
	"fmt"
	"html"
	"path"
	"regexp"
	"slices"
	"strings"
	"time"

	"github.com/doccluster/doccluster/corpora/internal/decode"
	"github.com/doccluster/doccluster/corpora/internal/reading"
	"github.com/doccluster/doccluster/internal/document"
)

// lists are the files that describe a workspace.
var lists = []string{
	"users.json", "org_users.json", "channels.json", "groups.json", "dms.json", "mpims.json",
	"canvases.json", "lists.json", "file_conversations.json", "huddle_transcripts.json", "integration_logs.json",
}

// spoken are the subtypes of message that say something. The others report that someone
// joined, pinned, renamed and so on.
var spoken = []string{"", "bot_message", "me_message", "thread_broadcast", "file_share", "file_comment"}

// IsList reports whether a file is one of the lists: it has such a name, and Slack's
// kind of id.
func IsList(name, opening string) bool {
	if !slices.Contains(lists, name) {
		return false
	}
	found, _ := regexp.MatchString(`"(id|user_id)"\s*:\s*"[UWCGDF][0-9A-Z]+"`, opening)
	return found
}

// SkipList counts a list as skipped.
func SkipList(_ *reading.Input, _ *decode.Window, out *reading.Output) error {
	out.Skip("Slack list of people, channels or files")
	return nil
}

// IsDay reports whether a file holds the messages of one day.
func IsDay(name, opening string) bool {
	if _, err := time.Parse(time.DateOnly+".json", name); err != nil {
		return false
	}
	hasMessage := strings.Contains(opening, `"ts"`) && strings.Contains(opening, `"message"`)
	return hasMessage && strings.HasPrefix(opening, "[")
}

type message struct {
	Subtype     string
	Time        json.Number `json:"ts"`
	User        string
	Text        string
	Attachments []struct{ Title, Text, Fallback string }
}

// ReadDay makes a document of each message. Its id is the channel and the message's time.
func ReadDay(in *reading.Input, w *decode.Window, out *reading.Output) error {
	source, err := w.TakeAll()
	if err != nil {
		return err
	}
	var messages []message
	if err := json.Unmarshal([]byte(source), &messages); err != nil {
		return fmt.Errorf("the Slack messages are damaged: %w", err)
	}
	out.Formats.Add("Slack export, a document a message")
	for _, m := range messages {
		if !slices.Contains(spoken, m.Subtype) {
			out.Skip("Slack notice, such as of joining a channel")
			continue
		}
		channel := path.Dir(in.ID)
		d := document.Document{ID: path.Join(channel, m.Time.String()), Text: plain(m.words()), Label: in.Label}
		d.Row = in.Options.RowOf(reading.Fields(
			"ts", m.Time.String(), "channel", path.Base(channel), "user", m.User, reading.TextColumn, d.Text))
		if err := out.Emit(d); err != nil {
			return err
		}
	}
	return nil
}

// words returns the text, or else what a bot has attached. Beside a text, an attachment
// is only the preview of a link.
func (m message) words() string {
	if m.Text != "" {
		return m.Text
	}
	var parts []string
	for _, a := range m.Attachments {
		parts = append(parts, cmp.Or(strings.TrimSpace(a.Title+"\n"+a.Text), a.Fallback))
	}
	return strings.Join(parts, "\n")
}

// plain takes the markup out of a message. A link or a channel leaves its label, and a
// mention nothing.
func plain(text string) string {
	var out strings.Builder
	for {
		before, rest, opens := strings.Cut(text, "<")
		inside, after, closes := strings.Cut(rest, ">")
		if !opens || !closes {
			return strings.TrimSpace(html.UnescapeString(out.String() + text))
		}
		out.WriteString(before)
		target, label, _ := strings.Cut(inside, "|")
		switch {
		case strings.HasPrefix(target, "@"), strings.HasPrefix(target, "!"):
		case strings.HasPrefix(target, "#"):
			out.WriteString(label)
		default:
			out.WriteString(cmp.Or(label, target))
		}
		text = after
	}
}
