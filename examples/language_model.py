"""An agent that lets a language model read the pages. Its results are a model's, not people's.

Install the client with `pip install openai`, or the extra `llm`. Set OPENAI_BASE_URL to the address of any
OpenAI-compatible server, OPENAI_MODEL to a model there, and OPENAI_API_KEY if it needs one. Then run:

    dpm demo --agents language_model.py --participants 12

Every page is sent to that address. There is no default, so nothing leaves this computer unless you say where.
"""

import json
import os

from dpm_engine import InputError
from dpm_engine.agents import Agent

try:
    from openai import OpenAI
except ImportError:
    raise InputError("This agent needs a client. Run: pip install openai") from None

ROLE = "You take part in a paid study. Read each page, and fill in its fields as JSON."


class LanguageModel(Agent):
    address = os.environ.get("OPENAI_BASE_URL", "")
    model = os.environ.get("OPENAI_MODEL", "")
    puzzles = False  # True sends their pictures too, which needs a model that can see
    max_tokens = 1000
    answer_seconds = 300
    _memory = []  # each person has their own

    @property
    def label(self):
        return f"the language model {self.model}"

    def check_fits(self, study):
        super().check_fits(study)
        if not (self.address and self.model):
            raise InputError("Name the model: set OPENAI_BASE_URL and OPENAI_MODEL. There is no default.")

    def answer(self, page):
        at_tasks = page.step in ("practice", "work", "second_part", "chosen")
        if at_tasks and page.fields and not self.puzzles:
            return None  # the traits solve it
        self._memory.append({"role": "user", "content": page.text})
        if not page.fields:
            return None
        content = [
            {"type": "text", "text": f"{page.text}\n\nAnswer in this schema: {json.dumps(page.schema)}"}
        ]
        if self.puzzles:
            content += [{"type": "image_url", "image_url": {"url": url}} for url in page.pictures]
        with OpenAI(base_url=self.address, api_key=os.environ.get("OPENAI_API_KEY") or "none") as client:
            reply = client.chat.completions.create(
                model=self.model,
                messages=[
                    {"role": "system", "content": ROLE},
                    *self._memory[:-1],
                    {"role": "user", "content": content},
                ],
                response_format={
                    "type": "json_schema",
                    "json_schema": {"name": "form", "schema": page.schema},
                },
                max_completion_tokens=self.max_tokens,
            )
        text = reply.choices[0].message.content or ""
        self._memory.append({"role": "assistant", "content": text})
        try:
            return json.loads(text)
        except ValueError:
            return {}  # the page comes again, and says what is missing
